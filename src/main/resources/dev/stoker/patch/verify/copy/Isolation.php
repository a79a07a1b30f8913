<?php

namespace Stoker\Verify;

/** What the copy gets in place of real services. Stoker adds the calls to the copy's system/ folder. */
final class Isolation
{
    /** The parameters of removed functions that have some by reference. */
    private const PARAMETERS = [
        'exec'                 => '$a = null, &$b = null, &$c = null',
        'system'               => '$a = null, &$b = null',
        'passthru'             => '$a = null, &$b = null',
        'proc_open'            => '$a = null, $b = null, &$c = null',
        'fsockopen'            => '$a = null, $b = null, &$c = null, &$d = null',
        'pfsockopen'           => '$a = null, $b = null, &$c = null, &$d = null',
        'stream_socket_client' => '$a = null, &$b = null, &$c = null',
    ];

    /** From PHP 8 on, a disabled function does not exist. Its stand-in fails as a call that found no host does. */
    public static function replaceRemovedFunctions(): void
    {
        $removed = Job::read(Recorder::$job->folder . '/removed.json');

        foreach (PHP_VERSION_ID >= 80000 ? $removed['functions'] : [] as $name) {
            if (! function_exists($name)) {
                eval("function {$name}(" . (self::PARAMETERS[$name] ?? '') . ') { return \\' . self::class . "::called('{$name}'); }");
            }
        }

        foreach ($removed['constants'] as $name => $value) {
            defined($name) || define($name, $value);
        }
    }

    public static function called(string $function): bool
    {
        if (in_array($function, ['mail', 'mb_send_mail', 'error_log', 'syslog'], true)) {
            return true;
        }
        // The framework asks other programs for the terminal's size.
        if (PHP_SAPI !== 'cli') {
            Recorder::excuse("it calls {$function}(), which the copy may not");
        }

        return false;
    }

    /** The cache's config, with files in the run's own folder. */
    public static function cache(object $config): object
    {
        $config = clone $config;

        $config->validHandlers['file']  = 'CodeIgniter\Cache\Handlers\FileHandler';
        $config->validHandlers['dummy'] = 'CodeIgniter\Cache\Handlers\DummyHandler';
        if (property_exists($config, 'storePath')) {
            $config->storePath = self::folder('cache');
        }
        if (property_exists($config, 'file')) {
            $config->file['storePath'] = self::folder('cache');
        }

        return $config;
    }

    public static function folder(string $name): string
    {
        $folder = Recorder::$job->folder . DIRECTORY_SEPARATOR . $name;
        is_dir($folder) || mkdir($folder);

        return $folder;
    }
}

/** Takes the place of mysqli, PDO, Redis and the like in the copy's code. */
class NoConnection
{
    /** @param mixed ...$arguments */
    public function __construct(...$arguments)
    {
        Recorder::excuse('it opens a connection of its own, which the copy may not');

        throw new \RuntimeException('The copy is cut off from other hosts.');
    }

    public static function connect(): self
    {
        return new self();
    }
}
