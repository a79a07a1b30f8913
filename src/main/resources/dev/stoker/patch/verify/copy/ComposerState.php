<?php

namespace Stoker\Verify;

/** Makes the copy's vendor/ folder act as if Composer had just installed the copy's release. */
final class ComposerState
{
    /** Stoker's vendor/autoload.php calls this, with the project's own one under another name. */
    public static function load(string $vendor): object
    {
        $installed = $vendor . '/composer/installed.php';
        if (Recorder::$job->swapped && ! class_exists('Composer\InstalledVersions', false)
            && (! is_file($installed) || strpos(file_get_contents($installed), 'install_path') === false)) {
            InstalledPackages::$vendor = $vendor;
            class_alias(InstalledPackages::class, 'Composer\InstalledVersions');
        }
        $loader = require $vendor . '/autoload_project.php';
        // The class map lists the files that were there when Composer last ran.
        (function (): void {
            $this->classMap = array_filter($this->classMap, static fn (string $file): bool => @is_file($file));

            $this->classMapAuthoritative = false;
        })->call($loader);

        return $loader;
    }
}

/** What the framework asks of Composer 2, for a vendor/ folder that an older Composer wrote. */
final class InstalledPackages
{
    public static string $vendor;

    /** @return list<array{versions: array<string, array{install_path: string}>}> */
    public static function getAllRawData(): array
    {
        $versions = [];

        foreach (glob(self::$vendor . '/*/*', GLOB_ONLYDIR) as $folder) {
            $versions[substr($folder, strlen(self::$vendor) + 1)] = ['install_path' => $folder];
        }

        return [['versions' => $versions]];
    }
}
