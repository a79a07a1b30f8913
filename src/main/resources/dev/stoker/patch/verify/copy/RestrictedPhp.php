<?php

namespace Stoker\Verify;

/** Starts this PHP again, with no way to another host, another program, or a file outside the temporary folder. */
final class RestrictedPhp
{
    public const SECONDS = 30;

    /** Only these are loaded. That leaves out database drivers, debuggers and monitoring agents. */
    private const EXTENSIONS = 'bcmath bz2 calendar ctype curl dom exif fileinfo filter gd gettext gmp iconv intl json'
        . ' libxml mbstring openssl pdo phar session simplexml sodium sqlite3 tokenizer xml xmlreader xmlwriter xsl zip zlib';

    /** For extensions that are built in, and so cannot be left out. */
    private const FUNCTIONS = '/^(p?fsockopen|stream_socket_(client|server)|socket_(create.*|addrinfo.*)|curl_(multi_)?exec'
        . '|mail|mb_send_mail|error_log|syslog|imap_(open|mail)|ftp_(ssl_)?connect|ldap_connect.*|ssh2_connect|snmp.*'
        . '|dns_.*|checkdnsrr|getmxrr|gethostby.*|mysqli_(init|connect|real_connect)|(pg|odbc|sqlsrv|memcache|ibase|db2)_p?connect'
        . '|oci_?(p|new_|n)?(connect|logon)|exec|system|passthru|shell_exec|popen|proc_open|pcntl_(exec|r?forkx?)|posix_kill'
        . '|dl|link|symlink|opcache_reset)$/';

    private const CLASSES = 'mysqli,PDO,Pdo\Mysql,Pdo\Pgsql,Pdo\Odbc,Pdo\Dblib,Pdo\Firebird,Redis,RedisArray,RedisCluster'
        . ',RedisSentinel,Memcache,Memcached,SoapClient,SNMP,MongoDB\Driver\Manager,AMQPConnection,COM';

    private const KEPT_SETTINGS = ['short_open_tag', 'date.timezone', 'default_charset', 'zend.assertions', 'precision'];

    private Job $job;

    public function __construct(Job $job)
    {
        $this->job = $job;
        $functions = array_values(preg_grep(self::FUNCTIONS, get_defined_functions()['internal']));
        $settings  = [
            'disable_functions'  => implode(',', $functions),
            'disable_classes'    => self::CLASSES,
            'allow_url_fopen'    => '0',
            'ffi.enable'         => '0',
            'open_basedir'       => __DIR__,
            'extension_dir'      => self::extensionFolder(),
            'include_path'       => '.',
            'sys_temp_dir'       => $job->folder,
            'session.save_path'  => $job->folder,
            'display_errors'     => '0',
            'log_errors'         => '0',
            'output_buffering'   => '4096',
            'memory_limit'       => '512M',
            'max_execution_time' => (string) self::SECONDS,
        ];

        foreach (self::KEPT_SETTINGS as $name) {
            $settings[$name] = (string) ini_get($name);
        }
        $lines = [];

        foreach (array_filter($settings, 'strlen') as $name => $value) {
            $lines[] = $name . '="' . addcslashes($value, '"\\$') . '"';
        }

        foreach ($this->extensions() as $extension) {
            $lines[] = 'extension=' . $extension;
        }
        file_put_contents($job->folder . '/php.ini', implode("\n", $lines) . "\n");
        Job::write($job->folder . '/removed.json', ['functions' => $functions, 'constants' => self::driverConstants()]);
    }

    /**
     * @param list<string> $extensions
     *
     * @return list<string>
     */
    public function missing(array $extensions): array
    {
        return array_values(array_filter($extensions, static fn (string $name): bool => ! extension_loaded($name)));
    }

    /**
     * @param list<string> $arguments
     *
     * @return resource
     */
    public function start(array $arguments, string $output)
    {
        $environment = ['STOKER_RUN' => $this->job->folder, 'NO_COLOR' => '1'] + getenv();
        unset($environment['PHP_CLI_SERVER_WORKERS']);
        $process = proc_open(
            array_merge([PHP_BINARY, '-n', '-c', $this->job->folder . '/php.ini'], $arguments),
            [['pipe', 'r'], ['file', $this->job->folder . '/' . $output, 'w'], ['redirect', 1]],
            $pipes,
            $this->job->root,
            $environment
        );
        fclose($pipes[0]);

        return $process;
    }

    /** @param resource $process */
    public static function end($process): void
    {
        if (proc_get_status($process)['running']) {
            proc_terminate($process, 9);
        }
        proc_close($process);
    }

    /** What the command prints within the time limit. */
    public function spark(string $command): string
    {
        $process = $this->start([__DIR__ . '/entry.php', $command], 'spark.txt');

        try {
            for ($end = time() + self::SECONDS; proc_get_status($process)['running'] && time() < $end; usleep(10000)) {
                $this->job->stopIfCancelled();
            }
        } finally {
            self::end($process);
        }

        return file_get_contents($this->job->folder . '/spark.txt');
    }

    /** @return list<string> those that PHP does not have without a php.ini */
    private function extensions(): array
    {
        $process = proc_open([PHP_BINARY, '-n', '-m'], [1 => ['pipe', 'w']], $pipes);
        $builtIn = preg_split('/\R/', strtolower(stream_get_contents($pipes[1])));
        proc_close($process);
        $wanted = array_intersect(array_map('strtolower', get_loaded_extensions()), explode(' ', self::EXTENSIONS));
        // XAMPP and others ship SQLite, but leave it switched off.
        if (is_file(self::extensionFolder() . '/php_sqlite3.dll')) {
            $wanted[] = 'sqlite3';
        }

        return array_values(array_diff(array_unique($wanted), $builtIn));
    }

    /** On Windows, php.ini often names it without a drive, or from PHP's own folder. */
    private static function extensionFolder(): string
    {
        // Relocated builds, such as conda's, pad it with null bytes.
        $folder = rtrim(ini_get('extension_dir'), "\0");

        return realpath(dirname(PHP_BINARY) . '/' . $folder) ?: realpath($folder) ?: $folder;
    }

    /** @return array<string, int> such as MYSQLI_CLIENT_SSL, which a config file may name */
    private static function driverConstants(): array
    {
        $all = get_defined_constants(true);

        return array_filter(($all['mysqli'] ?? []) + ($all['pgsql'] ?? []) + ($all['sqlsrv'] ?? []) + ($all['oci8'] ?? []), 'is_int');
    }
}
