<?php

/*
 * Connects Stoker's recorder to CodeIgniter. A request that is not sampled never loads the recorder.
 * `stoker traces install` writes and updates this file, so edits to it are lost.
 */

declare(strict_types=1);

namespace App\Filters;

use CodeIgniter\Filters\FilterInterface;
use CodeIgniter\HTTP\RequestInterface;
use CodeIgniter\HTTP\ResponseInterface;

final class StokerFilter implements FilterInterface
{
    private static bool $recording = false;

    public function before(RequestInterface $request, $arguments = null): ?ResponseInterface
    {
        // In worker mode, the last request's after() may have been skipped.
        self::$recording && StokerHooks::finish();
        self::$recording = self::isSampled() && StokerHooks::startRequest($request);

        return null;
    }

    public function after(RequestInterface $request, ResponseInterface $response, $arguments = null): ?ResponseInterface
    {
        // A worker does not shut down between requests.
        if (self::$recording && isset($_SERVER['FRANKENPHP_WORKER'])) {
            StokerHooks::finish($response->getStatusCode());
        }

        return null;
    }

    private static function isSampled(): bool
    {
        $enabled = $_ENV['stoker.enabled'] ?? $_SERVER['stoker.enabled'] ?? getenv('STOKER_ENABLED');
        $rate = $_ENV['stoker.sampleRate'] ?? $_SERVER['stoker.sampleRate'] ?? getenv('STOKER_SAMPLE_RATE');
        $rate = $rate === false ? 0.1 : $rate;

        return is_numeric($rate) && $rate <= 1 && crc32((string) hrtime(true)) / 2 ** 32 < $rate
            && filter_var($enabled, FILTER_VALIDATE_BOOLEAN) && class_exists(StokerHooks::class);
    }
}
