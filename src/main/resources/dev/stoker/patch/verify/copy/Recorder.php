<?php

namespace Stoker\Verify;

/** Notes what happens in one request or command, and leaves that for the driver when it ends. */
final class Recorder
{
    public static Job $job;

    /** @var array<string, mixed> */
    public static array $report = [];

    public static function start(Job $job): void
    {
        self::$job = $job;
        set_exception_handler([self::class, 'thrown']);
        set_error_handler([self::class, 'overlooks']);
        register_shutdown_function([self::class, 'end']);
    }

    /** An old release can often run on a newer PHP, if what that PHP deprecates is overlooked. */
    public static function overlooks(int $severity): bool
    {
        return self::$job->old && ($severity === E_DEPRECATED || $severity === E_USER_DEPRECATED);
    }

    /** Says why a failure from here on may be the copy's fault. The text follows "because". */
    public static function excuse(string $reason): void
    {
        self::$report['excuse'] ??= $reason;
    }

    public static function thrown(\Throwable $thrown): void
    {
        $name = substr(strrchr('\\' . get_class($thrown), '\\'), 1);
        if ($name === 'DatabaseException') {
            self::excuse('it needs your real database');
        }
        self::failed(
            "{$name}: {$thrown->getMessage()}",
            array_merge([['file' => $thrown->getFile(), 'line' => $thrown->getLine()]], $thrown->getTrace())
        );
    }

    public static function end(): void
    {
        $error = error_get_last();
        if ($error !== null && ($error['type'] & (E_ERROR | E_PARSE | E_CORE_ERROR | E_COMPILE_ERROR)) !== 0) {
            self::failed($error['message'], [$error]);
        }
        if (ClassProbe::$current !== null) {
            $failure = self::$report['failure'] ?? Job::failure('The file ends the script when it is loaded');

            self::$report['failure'] = ($failure['path'] === '' ? ClassProbe::$current : ['subject' => ClassProbe::$current['subject']]) + $failure;
        }
        Job::write(self::$job->folder . '/report.json', self::$report + self::handler());
    }

    /** The path within the project, or an empty one for a file of the framework, a package or Stoker. */
    public static function ownPath(string $file): string
    {
        $file = realpath($file) ?: $file;
        if (strpos($file, self::$job->root . DIRECTORY_SEPARATOR) !== 0 || (defined('SYSTEMPATH') && strpos($file, SYSTEMPATH) === 0)) {
            return '';
        }
        $path = strtr(substr($file, strlen(self::$job->root) + 1), '\\', '/');

        return preg_match('#(^|/)vendor/#', $path) ? '' : $path;
    }

    /** Without the copy's folder, which is another on each side. */
    public static function portable(string $text): string
    {
        return str_replace([self::$job->root . DIRECTORY_SEPARATOR, self::$job->root], '', $text);
    }

    /** @param list<array{file?: string, line?: int}> $frames innermost first */
    private static function failed(string $message, array $frames): void
    {
        if (preg_match('/open_basedir|for security reasons|wrapper is disabled/', $message)) {
            self::excuse('it needs a file or host outside the project');
        } elseif (isset(self::$report['database']) && preg_match('/\bnull\b|non-object|Undefined (array key|offset|index)|by zero/', $message)) {
            self::excuse('it seems to need rows of your real database');
        } elseif (self::lacksPackage($message)) {
            self::excuse('it needs a Composer package that is not installed (run composer install)');
        }
        $failure = Job::failure(
            self::portable(explode("\nStack trace:", $message)[0]),
            strpos($message, 'compatible with Psr\\') === false ? '' : 'composer.json'
        );

        foreach ($frames as $depth => $frame) {
            $path = isset($frame['file']) && strpos($frame['file'], self::$job->root) === 0 ? self::ownPath($frame['file']) : '';
            // Every stack ends in the entry script, which says nothing about the cause.
            if ($path !== '' && ($depth === 0 || ! in_array($path, [self::$job->entry, 'spark'], true))) {
                $failure = Job::failure($failure['message'], $path, $frame['line']);

                break;
            }
        }
        self::$report['failure'] ??= ['excuse' => self::$report['excuse'] ?? ''] + $failure;
    }

    /** Packages such as Shield share the framework's namespace, but have no folder in system/. */
    private static function lacksPackage(string $message): bool
    {
        return ! is_file(self::$job->root . '/vendor/autoload.php')
            && (strpos($message, 'vendor/autoload.php') !== false
                || (preg_match('/(?:Class|Interface|Trait) ["\'](?!Config\\\\|App\\\\)(\w+)\\\\(\w+)(\\\\)?/', $message, $name)
                    && ($name[1] !== 'CodeIgniter' || (isset($name[3]) && ! is_dir(SYSTEMPATH . $name[2])))));
    }

    /** @return array{path?: string, line?: int} the controller's method or the closure that answered */
    private static function handler(): array
    {
        if (PHP_SAPI === 'cli' || ! class_exists('CodeIgniter\Router\Router', false)) {
            return [];
        }

        try {
            $router     = \Config\Services::router();
            $controller = $router->controllerName();
            if (! $controller instanceof \Closure && ! class_exists((string) $controller, false)) {
                return [];
            }
            $code = $controller instanceof \Closure ? new \ReflectionFunction($controller) : new \ReflectionMethod($controller, $router->methodName());

            return ['path' => self::ownPath($code->getFileName()), 'line' => $code->getStartLine()];
        } catch (\Throwable $noHandler) {
            return [];
        }
    }
}
