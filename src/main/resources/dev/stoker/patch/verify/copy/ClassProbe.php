<?php

namespace Stoker\Verify;

/** Loads the project's classes and reads its settings, in place of answering a request. */
final class ClassProbe
{
    private const SKIPPED_FOLDERS = '/^(\..*|Views|Language|ThirdParty|[tT]ests|vendor|node_modules|writable|public)$/';

    /** @var array{subject: string, path: string, line: int}|null the class that is being loaded */
    public static ?array $current = null;

    /** Called when the framework has started. The driver's header names the classes and the first one to load. */
    public static function runIfAsked(): void
    {
        if (! isset($_SERVER['HTTP_X_STOKER_PROBE'])) {
            return;
        }
        // Every controller needs the logger, which is the first class that an old psr/log package breaks.
        class_exists('CodeIgniter\Log\Logger');
        [$scope, $first] = explode(' ', $_SERVER['HTTP_X_STOKER_PROBE']);
        $classes         = self::classes($scope === 'all');

        Recorder::$report['classes'] = count($classes);

        foreach (array_slice($classes, (int) $first, null, true) as $index => $class) {
            self::$current = $class;

            Recorder::$report['next'] = $index + 1;
            unset(Recorder::$report['excuse']);

            try {
                self::load($class['subject'], Recorder::$job->root . '/' . $class['path']);
            } catch (\Throwable $thrown) {
                Recorder::thrown($thrown);

                exit;
            }
        }
        self::$current = Recorder::$report['next'] = null;

        exit;
    }

    private static function load(string $class, string $file): void
    {
        if (! class_exists($class) && ! interface_exists($class, false) && ! trait_exists($class, false)) {
            // No autoloader finds a migration, whose file name begins with a date.
            require_once $file;
        }
        if (strpos($class, 'Config\\') === 0 && is_subclass_of($class, 'CodeIgniter\Config\BaseConfig') && (new \ReflectionClass($class))->isInstantiable()) {
            self::noteSettings(substr($class, strlen('Config\\')), get_object_vars(new $class()));
        }
    }

    /** @param array<mixed> $values */
    private static function noteSettings(string $prefix, array $values): void
    {
        array_walk_recursive($values, static function (&$value): void {
            $value = is_object($value) ? get_class($value) : (is_string($value) ? Recorder::portable($value) : $value);
        });

        foreach ($values as $key => $value) {
            if (is_array($value) && $value !== array_values($value) && is_string(array_key_first($value))) {
                self::noteSettings("{$prefix}.{$key}", $value);
            } else {
                Recorder::$report['settings']["{$prefix}.{$key}"] = (string) json_encode($value, JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE | JSON_INVALID_UTF8_SUBSTITUTE);
            }
        }
    }

    /** @return list<array{subject: string, path: string, line: int}> */
    private static function classes(bool $all): array
    {
        $list = Recorder::$job->folder . '/classes.json';
        if (! is_file($list)) {
            $folders = $all ? array_merge([APPPATH], ...array_values(\Config\Services::autoloader()->getNamespace())) : [APPPATH . 'Config'];
            $classes = [];

            foreach ($folders as $folder) {
                $path = @is_dir($folder) ? Recorder::ownPath($folder . '/.') : '';
                if ($path !== '' && ! preg_match('#^tests(/|$)|/ThirdParty(/|$)#', $path) && realpath($folder) !== realpath(SYSTEMPATH)) {
                    $classes += self::classesIn($path);
                }
            }
            ksort($classes);
            Job::write($list, array_values($classes));
        }

        return Job::read($list);
    }

    /** @return array<string, array{subject: string, path: string, line: int}> by path */
    private static function classesIn(string $folder): array
    {
        $classes = [];

        foreach (preg_grep(self::SKIPPED_FOLDERS, scandir(Recorder::$job->root . '/' . $folder), PREG_GREP_INVERT) as $name) {
            $path = "{$folder}/{$name}";
            if (is_dir(Recorder::$job->root . '/' . $path)) {
                $classes += self::classesIn($path);
            } elseif (substr($name, -4) === '.php') {
                $classes += self::firstClassIn($path);
            }
        }

        return $classes;
    }

    /** @return array<string, array{subject: string, path: string, line: int}> */
    private static function firstClassIn(string $path): array
    {
        $namespace = '';
        $keyword   = '';

        foreach (@token_get_all(file_get_contents(Recorder::$job->root . '/' . $path)) as $token) {
            if (! is_array($token)) {
                $keyword = '';
            } elseif (in_array($token[0], [T_WHITESPACE, T_COMMENT, T_DOC_COMMENT], true)) {
                continue;
            } elseif ($keyword === 'namespace') {
                $namespace .= $token[1];
            } elseif ($token[0] === T_STRING && in_array($keyword, ['class', 'interface', 'trait', 'enum'], true)) {
                return [$path => ['subject' => ltrim("{$namespace}\\{$token[1]}", '\\'), 'path' => $path, 'line' => $token[2]]];
            } else {
                $keyword = strtolower($token[1]);
            }
        }

        return [];
    }
}
