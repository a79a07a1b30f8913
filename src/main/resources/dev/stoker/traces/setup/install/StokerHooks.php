<?php

/*
 * Tells Stoker's recorder about CodeIgniter's routes, queries, timers, users and commands.
 * It keeps to the syntax of PHP 7.4, where it records nothing.
 * `stoker traces install` writes and updates this file, so edits to it are lost.
 */

declare(strict_types=1);

namespace App\Filters;

use CodeIgniter\CLI\Commands;
use CodeIgniter\Database\Query;
use CodeIgniter\Events\Events;
use CodeIgniter\Exceptions\HasExitCodeInterface;
use CodeIgniter\HTTP\IncomingRequest;
use CodeIgniter\HTTP\RequestInterface;
use Stoker\Recorder;
use Throwable;

final class StokerHooks
{
    private const PLACEHOLDERS = [
        '([0-9]+)'       => '(:num)',
        '([^/]+)'        => '(:segment)',
        '(.*)'           => '(:any)',
        '([a-zA-Z]+)'    => '(:alpha)',
        '([a-zA-Z0-9]+)' => '(:alphanum)',
    ];

    /** Commands can call commands, and only the outermost is a trace. */
    public static int $commandDepth = 0;

    public static bool $recordingCommand = false;

    /**
     * Records cron or queue work as a trace of its own.
     *
     * @return mixed what the work returns
     */
    public static function wrap(string $source, string $name, callable $work)
    {
        if (! self::load()) {
            return $work();
        }
        self::listenToQueries();

        return Recorder::wrap($source, $name, $work);
    }

    public static function startRequest(RequestInterface $request): bool
    {
        return $request instanceof IncomingRequest && self::load() && Recorder::guarded(static function () use ($request): bool {
            $router = service('router');
            $method = strtoupper($request->getMethod());
            $path = '/' . ltrim($request->getPath(), '/');
            $route = $router->getMatchedRoute()[0] ?? null;
            $class = $router->controllerName();
            $handler = is_string($class) ? [$class, $router->methodName(), "{$class}::{$router->methodName()}"] : [];
            $names = [$path, "{$method} {$path}", ...($route === null ? [] : [$route, "{$method} {$route}"]), ...$handler];
            $action = $route === null ? $handler[2] ?? $path : '/' . ltrim(strtr($route, self::PLACEHOLDERS), '/');
            self::listenToQueries();

            return Recorder::start('http', "{$method} {$action}", $names, static fn () => self::describe($request));
        });
    }

    public static function finish(?int $status = null): void
    {
        Recorder::set('http_status_code', $status);
        Recorder::finish();
    }

    /** Listens to pre_command, which does not say what is run: the caller's arguments do. */
    public static function beforeCommand(?string $name = null): void
    {
        if (self::$commandDepth++ > 0 || PHP_SAPI !== 'cli' || ! self::load() || ! Recorder::isSampled()) {
            return;
        }
        self::$recordingCommand = true === Recorder::guarded(static function () use ($name): bool {
            $calls = array_filter(debug_backtrace(0, 12), static fn (array $call): bool => ($call['class'] ?? '') === Commands::class);
            $name ??= (string) (reset($calls)['args'][0] ?? 'spark');
            self::listenToQueries();

            return Recorder::start('console', $name, [$name]);
        });
    }

    /** Listens to post_command. The trace is sent when PHP shuts down, by which time the exit code is known. */
    public static function afterCommand(): void
    {
        self::$commandDepth--;
    }

    /** The commands service, because no event carries the exit code, and CodeIgniter before 4.5 has no events for commands. */
    public static function commands(): Commands
    {
        return new class () extends Commands {
            public function run(string $command, array $params): int
            {
                $depth = StokerHooks::$commandDepth;
                StokerHooks::beforeCommand($command);
                try {
                    $result = parent::run($command, $params);

                    return $code = is_int($result) ? $result : 0;
                } catch (Throwable $failure) {
                    $code = $failure instanceof HasExitCodeInterface ? $failure->getExitCode() : 1;

                    throw $failure;
                } finally {
                    StokerHooks::$commandDepth = $depth;
                    $depth === 0 && StokerHooks::$recordingCommand && Recorder::set('exit_code', $code ?? null);
                }
            }
        };
    }

    public static function query(Query $query): void
    {
        $start = (float) $query->getStartTime(true);
        Recorder::query($query->getOriginalQuery(), $start, $start + (float) str_replace(',', '', $query->getDuration()));
    }

    private static function listenToQueries(): void
    {
        Events::removeListener('DBQuery', [self::class, 'query']);
        Events::on('DBQuery', [self::class, 'query']);
    }

    private static function describe(IncomingRequest $request): void
    {
        // Shield's and Myth:Auth's session fields. Asking the libraries could start a session or run a query.
        Recorder::set('user_id', $_SESSION['user']['id'] ?? $_SESSION['logged_in'] ?? $request->user->id ?? null);
        Recorder::set('user_ip', $request->getIPAddress());
        foreach (service('timer')->getTimers() as $name => $timer) {
            $name === 'total_execution' || Recorder::span(ucwords(strtr((string) $name, '_', ' ')), $timer['start'], $timer['end']);
        }
        // CodeIgniter times views only in debug mode.
        foreach (CI_DEBUG ? service('renderer')->getPerformanceData() : [] as $view) {
            Recorder::span("View: {$view['view']}", $view['start'], $view['end']);
        }
    }

    private static function load(): bool
    {
        $file = APPPATH . 'ThirdParty/StokerRecorder.php';
        if (! class_exists(Recorder::class, false)) {
            if (PHP_VERSION_ID < 80000 || ENVIRONMENT === 'testing' || ! is_file($file)) {
                return false;
            }
            require $file;
        }
        Recorder::$settings += ['environment' => ENVIRONMENT, 'directory' => WRITEPATH . 'traces'];

        return true;
    }
}
