<?php

namespace Stoker\Verify;

/** An SQLite database in the run's folder, for each database that the project connects to. */
final class StandInDatabase
{
    private const MOST_ADDITIONS = 200;

    /** @var bool whether one of the databases began empty, and is not a copy of the project's SQLite file */
    private static bool $empty = false;

    /**
     * The framework makes every connection from such an array, wherever its values came from.
     *
     * @param array<string, mixed> $params
     *
     * @return array<string, mixed>
     */
    public static function replace(array $params): array
    {
        $name = (string) ($params['database'] ?? '');
        $file = Isolation::folder('databases') . DIRECTORY_SEPARATOR . md5($name) . '.sqlite';
        $own  = ($params['DBDriver'] ?? '') === 'SQLite3' ? array_filter([WRITEPATH . $name, $name], static fn (string $path): bool => @is_file($path)) : [];
        if ($own === []) {
            self::$empty = true;
        } elseif (! is_file($file)) {
            copy(reset($own), $file);
        }
        if (! extension_loaded('sqlite3')) {
            Recorder::excuse('it needs a database, and this PHP has no sqlite3 extension to stand in for yours');
        }

        return ['DSN' => '', 'DBDriver' => 'SQLite3', 'database' => $file, 'hostname' => '', 'username' => '', 'password' => '', 'failover' => []] + $params;
    }

    /** Adds the tables and columns that the statement names, so that it finds no rows instead of failing. */
    public static function prepareFor(\SQLite3 $database, string $sql): void
    {
        Recorder::$report['queries'] = (Recorder::$report['queries'] ?? 0) + 1;
        if (! self::$empty) {
            return;
        }
        Recorder::$report['database'] = true;

        for ($added = 0; $added < self::MOST_ADDITIONS && ! self::succeeds($database, 'prepare', $sql); $added++) {
            if (! self::add($database, $database->lastErrorMsg(), $sql)) {
                Recorder::excuse('it needs your real database');

                return;
            }
        }
    }

    /** Depending on the release, SQLite reports an error by a warning or by an exception. */
    private static function succeeds(\SQLite3 $database, string $method, string $sql): bool
    {
        set_error_handler(static fn (): bool => true);

        try {
            return $database->{$method}($sql) !== false;
        } catch (\Exception $refused) {
            return false;
        } finally {
            restore_error_handler();
        }
    }

    private static function add(\SQLite3 $database, string $error, string $sql): bool
    {
        if (preg_match('/no such table: (\w+)$/u', $error, $found)) {
            $change = "CREATE TABLE `{$found[1]}` (stoker_row INTEGER PRIMARY KEY)";
        } elseif (preg_match('/table (\w+) has no column named (\w+)$/u', $error, $found)) {
            $change = "ALTER TABLE `{$found[1]}` ADD `{$found[2]}`";
        } elseif (preg_match('/no such column: (?:(\w+)\.)?(\w+)$/u', $error, $found)) {
            $change = 'ALTER TABLE `' . self::table($found[1], $sql) . "` ADD `{$found[2]}`";
        } else {
            return false;
        }

        return self::succeeds($database, 'exec', $change);
    }

    /** The table that has this alias or name. Without one, the statement's first table. */
    private static function table(string $alias, string $sql): string
    {
        $pattern = $alias === '' ? '/\b(?:FROM|UPDATE)\s+(\w+)/iu' : "/(?:\\bFROM|\\bJOIN|,)\\s+(\\w+)\\s+(?:AS\\s+)?{$alias}\\b(?!\\.)/iu";

        return preg_match($pattern, strtr($sql, ['`' => '', '"' => '']), $found) ? $found[1] : $alias;
    }
}
