<?php

/*
 * Stoker's recorder: profiles a sample of requests and commands. It needs PHP 8.0 and nothing else.
 * `stoker traces install` writes and updates this file, so edits to it are lost.
 */

declare(strict_types=1);

namespace Stoker;

use Closure;
use RuntimeException;
use Throwable;

final class Recorder
{
    private const FORMAT = 1;
    private const MAX_SPANS = 2000;
    private const MAX_ORDERED_SAMPLES = 3000;
    private const MAX_STACKS = 20000;
    private const MAX_FILES = 200;
    private const SAMPLE_NANOSECONDS = 1000000;
    private const SPARE_BYTES = 32 << 20;
    private const FATAL = E_ERROR | E_PARSE | E_CORE_ERROR | E_COMPILE_ERROR | E_USER_ERROR;

    /** @var array<string, mixed> settings that no environment variable overrides */
    public static array $settings = [];

    private static ?self $running = null;
    private static bool $endsAtShutdown = false;

    /** @var list<array<string, int|string>> */
    private array $spans = [];

    /** @var array<string, int> the number of each frame, by its serialised form */
    private array $frames = [];

    /** @var list<array{string, int}> in the order of time: serialised frame numbers, and nanoseconds */
    private array $samples = [];

    /** @var array<string, int> where in the samples each stack was last */
    private array $stacks = [];

    private ?object $excimer = null;
    private ?string $xhprof = null;

    /** @param array<string, int|string> $attributes */
    private function __construct(private array $attributes, private float $start, private ?Closure $atEnd)
    {
    }

    /** Records cron or queue work as a trace of its own, or inside a web request as a span. */
    public static function wrap(string $source, string $name, callable $work): mixed
    {
        $start = microtime(true);
        if (self::$running?->attributes['source'] === 'console') {
            // The command is a worker, and its jobs are what matters.
            self::finish(send: false);
        }
        $own = self::$running === null && self::isSampled() && self::start($source, $name, [$name]);
        try {
            return $work();
        } catch (Throwable $failure) {
            $own && self::fail($failure);

            throw $failure;
        } finally {
            $own ? self::finish() : self::span("{$source}: {$name}", $start, microtime(true));
        }
    }

    /** Sets an attribute of the running trace, such as user_id or action. */
    public static function set(string $name, mixed $value): void
    {
        if (self::$running !== null && is_scalar($value)) {
            self::$running->attributes[$name] = substr((string) $value, 0, 1000);
        }
    }

    public static function fail(Throwable $failure): void
    {
        self::set('exception', $failure::class . ': ' . $failure->getMessage());
    }

    /** The times are those of microtime(true). */
    public static function span(string $name, float $start, float $end): void
    {
        self::$running?->add(['name' => $name], $start, $end);
    }

    /** Call it from the database layer's hook. The query's strings and numbers never leave this process. */
    public static function query(string $sql, float $start, float $end): void
    {
        self::guarded(static fn () => self::$running?->add(['sql' => self::masked($sql)] + self::caller(), $start, $end));
    }

    /** The variable stoker.sampleRate beats STOKER_SAMPLE_RATE, and both beat the settings. */
    public static function option(string $key, mixed $default = null): mixed
    {
        $value = $_ENV["stoker.{$key}"] ?? $_SERVER["stoker.{$key}"]
            ?? getenv('STOKER_' . strtoupper((string) preg_replace('/[A-Z]/', '_$0', $key)));

        return $value === false ? self::$settings[$key] ?? $default : $value;
    }

    public static function isSampled(): bool
    {
        $rate = filter_var(self::option('enabled'), FILTER_VALIDATE_BOOLEAN) ? self::option('sampleRate', 0.1) : 0;

        // The clock is the die, because mt_rand() would disturb a sequence that the application has seeded.
        return is_numeric($rate) && $rate <= 1 && crc32((string) hrtime(true)) / 2 ** 32 < $rate;
    }

    /**
     * Starts a trace, unless one is running or the patterns leave it out.
     *
     * @param list<string> $names what the patterns are tried on
     * @param ?Closure $atEnd may add attributes and spans before the trace is sent
     */
    public static function start(string $source, string $action, array $names, ?Closure $atEnd = null): bool
    {
        return self::guarded(static function () use ($source, $action, $names, $atEnd): bool {
            $kind = $source === 'http' ? 'Http' : 'Console';
            if (self::$running !== null
                || ! self::matches(self::option("include{$kind}", '*'), $names)
                || self::matches(self::option("exclude{$kind}", ''), $names)) {
                return false;
            }
            $start = $source === 'http' ? $_SERVER['REQUEST_TIME_FLOAT'] ?? microtime(true) : microtime(true);
            self::$running = new self(['source' => $source, 'action' => $action], (float) $start, $atEnd);
            self::endAtShutdown();
            self::$running->startProfiler();

            return true;
        }) === true;
    }

    /** Ends the running trace. One that is still running when PHP shuts down ends by itself. */
    public static function finish(bool $send = true): void
    {
        $trace = self::$running;
        if ($trace === null) {
            return;
        }
        $end = microtime(true);
        $profile = self::guarded(static fn (): array => $trace->stopProfiler()) ?? [];
        $trace->atEnd === null || self::guarded($trace->atEnd);
        self::guarded(static fn () => $trace->describe());
        self::$running = null;
        $send && self::guarded(static fn () => self::deliver((string) json_encode([
            'stoker'     => self::FORMAT,
            'attributes' => $trace->attributes,
            'start'      => sprintf('%.6F', $trace->start),
            'duration'   => (int) (($end - $trace->start) * 1e9),
            'spans'      => $trace->spans,
        ] + $profile, JSON_INVALID_UTF8_SUBSTITUTE | JSON_UNESCAPED_SLASHES | JSON_THROW_ON_ERROR)));
    }

    /** For the first shutdown function: a framework's own calls exit() after a fatal error, which skips the rest. */
    public static function finishIfFatal(): void
    {
        $error = error_get_last();
        if (self::$running === null || (($error['type'] ?? 0) & self::FATAL) === 0) {
            return;
        }
        // Running out of memory a second time would take the application's error page with it.
        if (preg_match('/^Allowed memory size of (\d+)/', $error['message'], $size) === 1) {
            function_exists('ini_set') ? ini_set('memory_limit', (string) ((int) $size[1] + self::SPARE_BYTES)) : self::$running = null;
        }
        self::set('exception', explode("\n", $error['message'])[0]);
        self::$running?->attributes['source'] === 'http' ? self::set('http_status_code', 500) : self::set('exit_code', 255);
        self::finish();
    }

    /** For auto_prepend_file. Without a router to ask, ids in the path are folded so that like requests group. */
    public static function startFromServer(): void
    {
        self::guarded(static function (): void {
            $file = __DIR__ . '/stoker.config.php';
            self::$settings = is_file($file) ? require $file : [];
            if (! self::isSampled()) {
                return;
            }
            if (! isset($_SERVER['REQUEST_METHOD'])) {
                [$script, $command] = ($_SERVER['argv'] ?? []) + ['php', ''];
                $command = preg_match('/^\w[\w:\/.-]*$/', $command) === 1 ? $command : '';
                $action = trim(basename($script) . " {$command}");
                self::start('console', $action, array_filter([$action, $command]));

                return;
            }
            $method = $_SERVER['REQUEST_METHOD'];
            $path = preg_replace('~^/index\.php(?=/|$)|[?#].*~s', '', $_SERVER['REQUEST_URI'] ?? '') ?: '/';
            $folded = preg_replace(
                ['~(?<=/)\d+(?=/|$)~', '~(?<=/)[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}(?=/|$)~'],
                ['{id}', '{uuid}'],
                $path,
            );
            self::start('http', "{$method} {$folded}", [$path, "{$method} {$path}", $folded, "{$method} {$folded}"]);
        });
    }

    /** No warning or exception of the recorder's reaches the application. */
    public static function guarded(Closure $step): mixed
    {
        set_error_handler(static fn (): bool => true);
        try {
            return $step();
        } catch (Throwable $failure) {
            error_log('Stoker recorder: ' . $failure->getMessage());

            return null;
        } finally {
            restore_error_handler();
        }
    }

    /** @param list<string> $names */
    private static function matches(array|string $patterns, array $names): bool
    {
        foreach (is_array($patterns) ? $patterns : explode(',', $patterns) as $pattern) {
            $pattern = trim($pattern);
            $isRegex = strlen($pattern) > 1 && $pattern[0] === '/' && $pattern[-1] === '/';
            foreach ($pattern === '' ? [] : $names as $name) {
                if ($pattern === '.*' || ($isRegex ? preg_match($pattern, $name) === 1 : fnmatch($pattern, $name))) {
                    return true;
                }
            }
        }

        return false;
    }

    private static function endAtShutdown(): void
    {
        if (self::$endsAtShutdown) {
            return;
        }
        self::$endsAtShutdown = true;
        $previous = set_exception_handler(null);
        if ($previous !== null) {
            set_exception_handler(static function (Throwable $failure) use ($previous): void {
                self::fail($failure);
                $previous($failure);
            });
        }
        register_shutdown_function(static function (): void {
            self::finishIfFatal();
            // Registered now, it runs after the application's own shutdown functions.
            register_shutdown_function(static function (): void {
                foreach (self::$running === null ? [] : ['fastcgi_finish_request', 'litespeed_finish_request'] as $release) {
                    function_exists($release) && $release();
                }
                self::finish();
            });
        });
    }

    private function startProfiler(): void
    {
        $this->attributes['profiler'] = 'none';
        if (extension_loaded('excimer')) {
            $this->attributes['profiler'] = 'excimer';
            $this->excimer = new \ExcimerProfiler();
            $this->excimer->setPeriod(self::SAMPLE_NANOSECONDS / 1e9);
            $this->excimer->setEventType(EXCIMER_REAL);
            $this->excimer->setFlushCallback(fn (iterable $log) => self::guarded(fn () => $this->count($log)), 500);
            $this->excimer->start();

            return;
        }
        foreach (['tideways_xhprof', 'xhprof'] as $extension) {
            if ($this->xhprof === null && extension_loaded($extension)) {
                $this->attributes['profiler'] = $this->xhprof = $extension;
                "{$extension}_enable"(constant(strtoupper($extension) . '_FLAGS_MEMORY'));
            }
        }
    }

    /** @return array<string, mixed> */
    private function stopProfiler(): array
    {
        if ($this->excimer === null) {
            return $this->xhprof === null ? [] : ['xhprof' => "{$this->xhprof}_disable"()];
        }
        $this->excimer->stop();
        $this->excimer->flush();
        $this->excimer = null;

        return ['speedscope' => [
            'shared'   => ['frames' => array_map('unserialize', array_keys($this->frames))],
            'profiles' => [[
                'type'    => 'sampled',
                'unit'    => 'nanoseconds',
                'samples' => array_map('unserialize', array_column($this->samples, 0)),
                'weights' => array_column($this->samples, 1),
            ]],
        ]];
    }

    /**
     * The first samples keep their order. Later ones are added up by stack, so that a long command does not fill the memory.
     * This interrupts the application anywhere, so it must leave json_last_error() and the like alone.
     */
    private function count(iterable $log): void
    {
        foreach ($log as $sample) {
            $numbers = [];
            foreach (array_reverse($sample->getTrace()) as $call) {
                $name = isset($call['closure_line'])
                    ? "{closure:{$call['file']}({$call['closure_line']})}"
                    : (isset($call['class'], $call['function']) ? "{$call['class']}::" : '') . ($call['function'] ?? $call['file'] ?? '?');
                $frame = serialize(['name' => $name, 'file' => $call['file'] ?? '']);
                $numbers[] = $this->frames[$frame] ??= count($this->frames);
            }
            $stack = serialize($numbers);
            $stack = isset($this->stacks[$stack]) || count($this->stacks) < self::MAX_STACKS ? $stack : serialize([]);
            $next = count($this->samples);
            if (! isset($this->stacks[$stack]) || ($this->stacks[$stack] < $next - 1 && $next < self::MAX_ORDERED_SAMPLES)) {
                $this->stacks[$stack] = $next;
                $this->samples[] = [$stack, 0];
            }
            $this->samples[$this->stacks[$stack]][1] += $sample->getEventCount() * self::SAMPLE_NANOSECONDS;
        }
    }

    /** @param array<string, int|string> $span */
    private function add(array $span, float $start, float $end): void
    {
        if (count($this->spans) >= self::MAX_SPANS * (isset($span['sql']) ? 1 : 2)) {
            $this->attributes['note'] = 'The recorder keeps only the first ' . self::MAX_SPANS . ' queries.';
        } elseif ($start >= $this->start) {
            $this->spans[] = $span + ['start' => (int) (($start - $this->start) * 1e9), 'duration' => (int) (($end - $start) * 1e9)];
        }
    }

    private static function masked(string $sql): string
    {
        $sql = substr($sql, 0, 8000);
        if (preg_match('/\\\\[\'"]/', $sql) === 1) {
            // Where such a string ends depends on the database, so nothing from the first quote on is kept.
            return substr($sql, 0, strcspn($sql, '\'"')) . '?';
        }
        // Double quotes hold a name in standard SQL and a text in MySQL. Where the first one stands tells which.
        $mysql = preg_match('/^[^"]*?(?:`|(?:[=<>]|\b(?:like|in|values)\b)(?:[\s(?,\d]|\'[^\']*+\')*+"[^"]*+"(?!\.))/i', $sql) === 1;

        return (string) preg_replace('/(?:\'[^\']*+\'?)++|' . ($mysql ? '(?:"[^"]*+"?)++|' : '') . '(?<![\w$.:])\d[\w.]*+/', '?', $sql);
    }

    /** @return array<string, int|string> the nearest line that is the application's own */
    private static function caller(): array
    {
        foreach (debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS, 40) as $call) {
            $file = strtr($call['file'] ?? '', '\\', '/');
            if ($file !== '' && preg_match('~/(vendor|system|core/lib)/|/Stoker\w+\.php$~', $file) !== 1) {
                return ['file' => $file, 'line' => $call['line'] ?? 0];
            }
        }

        return [];
    }

    private function describe(): void
    {
        $known = [
            'hostname'    => gethostname(),
            'php_version' => PHP_VERSION,
            'environment' => self::option('environment'),
            'app_version' => self::option('appVersion'),
            'peak_memory' => memory_get_peak_usage(),
        ];
        if ($this->attributes['source'] === 'http') {
            $scheme = in_array($_SERVER['HTTPS'] ?? '', ['', 'off'], true) ? 'http' : 'https';
            $known += [
                'http_method'      => $_SERVER['REQUEST_METHOD'] ?? null,
                'http_url'         => "{$scheme}://" . ($_SERVER['HTTP_HOST'] ?? '') . strtok($_SERVER['REQUEST_URI'] ?? '/', '?'),
                'http_status_code' => http_response_code() ?: null,
                'user_ip'          => $_SERVER['REMOTE_ADDR'] ?? null,
                'user_agent'       => $_SERVER['HTTP_USER_AGENT'] ?? null,
            ];
        }
        foreach (array_diff_key($known, $this->attributes) as $name => $value) {
            self::set($name, $value);
        }
        $resolver = self::option('userResolver');
        $resolver && self::set('user_id', $resolver());
    }

    /** A trace that cannot be sent is written as a file. */
    private static function deliver(string $json): void
    {
        $endpoint = (string) self::option('endpoint');
        if ($endpoint !== '' && self::guarded(static fn (): bool => self::post($endpoint, $json))) {
            return;
        }
        $folder = rtrim(self::option('directory') ?: sys_get_temp_dir() . '/stoker-traces', '/\\');
        if (! is_dir($folder) && mkdir($folder, 0775, true)) {
            file_put_contents("{$folder}/.gitignore", "*\n");
        }
        $file = sprintf('%s/stoker_%.6F_%s.json', $folder, microtime(true), bin2hex(random_bytes(4)));
        if (file_put_contents("{$file}.tmp", $json) !== strlen($json) || ! rename("{$file}.tmp", $file)) {
            unlink("{$file}.tmp");

            throw new RuntimeException("could not write to {$folder}");
        }
        foreach (array_slice(preg_grep('/^stoker_.*\.json$/', scandir($folder)), 0, -self::MAX_FILES) as $old) {
            unlink("{$folder}/{$old}");
        }
    }

    /** A plain socket, because cURL may be absent and allow_url_fopen off. */
    private static function post(string $endpoint, string $json): bool
    {
        $url = parse_url($endpoint) ?: [];
        $secure = ($url['scheme'] ?? '') === 'https';
        $host = ($url['host'] ?? '') . ':' . ($url['port'] ?? ($secure ? 443 : 80));
        $timeout = max(1, (int) self::option('timeout', 2));
        $context = stream_context_create(['ssl' => array_filter(['cafile' => self::option('caFile')])]);
        $socket = stream_socket_client(($secure ? 'tls://' : 'tcp://') . $host, $code, $reason, $timeout, context: $context)
            ?: throw new RuntimeException("could not reach {$host} {$reason}");
        $body = function_exists('gzencode') ? gzencode($json, 1) : $json;
        stream_set_timeout($socket, $timeout);
        fwrite($socket, implode("\r\n", [
            'POST ' . rtrim($url['path'] ?? '', '/') . '/v1/stoker HTTP/1.1',
            "Host: {$host}",
            'Authorization: Bearer ' . trim((string) self::option('token')),
            'Content-Type: application/json',
            'Content-Encoding: ' . ($body === $json ? 'identity' : 'gzip'),
            'Content-Length: ' . strlen($body),
            'Connection: close',
            '',
            $body,
        ]));
        $answer = trim((string) fgets($socket, 100));
        fclose($socket);

        return preg_match('~^HTTP/\S+ 2~', $answer) === 1 || throw new RuntimeException("{$host} answered '{$answer}'");
    }
}

if (basename((string) ini_get('auto_prepend_file')) === basename(__FILE__)) {
    Recorder::startFromServer();
}
