<?php

namespace Stoker\Verify;

/** What Stoker asks of one run. The run's folder also holds its cache, sessions and databases. */
final class Job
{
    public string $folder;

    /** The copy of the project. */
    public string $root;

    /** The script that the web server runs, relative to the root. */
    public string $entry;

    /** Whether this is the project before the upgrade. */
    public bool $old;

    /** False for the second run, which only shows what changes by itself. */
    public bool $full;

    /** Whether the copy has another release than the one that Composer installed. */
    public bool $swapped;

    /** @var list<string> those that the framework requires */
    public array $extensions;

    /** @var list<array{method: string, path: string, form: string}> */
    public array $addresses;

    public function __construct(string $folder)
    {
        $this->folder = $folder;

        foreach (self::read($folder . '/job.json') as $name => $value) {
            $this->{$name} = $value;
        }
        $this->root = __DIR__ . DIRECTORY_SEPARATOR . ($this->old ? 'old' : 'new');
    }

    /** Stoker cannot end a process in a container, so it cancels by deleting the job. */
    public function stopIfCancelled(): void
    {
        clearstatcache();
        if (! is_file($this->folder . '/job.json')) {
            throw new \RuntimeException('The run was cancelled.');
        }
    }

    /**
     * What the Recorder left at the end of the last request or command.
     *
     * @return array<string, mixed>
     */
    public function takeReport(): array
    {
        $file = $this->folder . '/report.json';
        if (! is_file($file)) {
            return [];
        }
        $report = self::read($file);
        unlink($file);

        return $report;
    }

    /** @return array{subject: string, message: string, path: string, line: int, excuse: string} */
    public static function failure(string $message, string $path = '', int $line = 0): array
    {
        return ['subject' => '', 'message' => $message, 'path' => $path, 'line' => $line, 'excuse' => ''];
    }

    /** @return array<string, mixed> */
    public static function read(string $file): array
    {
        return json_decode(file_get_contents($file), true) ?? [];
    }

    /** @param array<string, mixed> $value */
    public static function write(string $file, array $value): void
    {
        file_put_contents($file, json_encode($value, JSON_INVALID_UTF8_SUBSTITUTE | JSON_PARTIAL_OUTPUT_ON_ERROR));
    }
}
