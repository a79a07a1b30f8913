<?php

// Observes one copy of a project: php driver.php RUN. It reads RUN/job.json and writes RUN/observation.json.
// No code of the project runs in this process, only in the restricted ones that it starts.

namespace Stoker\Verify;

require __DIR__ . '/Job.php';
require __DIR__ . '/RestrictedPhp.php';
require __DIR__ . '/Server.php';

const MOST_REDIRECTS = 3;

/**
 * @param array<string, mixed> $answer
 *
 * @return array<string, mixed>
 */
function startupFailure(array $answer, Job $job): array
{
    if (strpos($answer['body'], '"system/bootstrap.php" is no longer used') !== false) {
        $lines = preg_grep('/^[^*]*bootstrap\.php/', file($job->root . '/' . $job->entry));

        return Job::failure("{$job->entry} loads system/bootstrap.php, which this release no longer uses", $job->entry, (int) key($lines) + 1);
    }

    return $answer['failure'] ?? Job::failure("It answered {$answer['status']}: " . trim(substr(strip_tags($answer['body']), 0, 200)));
}

/**
 * Loads the classes. After a failure it goes on in a new request, because PHP cannot recover from a fatal error.
 *
 * @return array<string, mixed>
 */
function loadClasses(Server $server, Job $job): array
{
    $seen = ['startup' => null, 'classes' => 0, 'classFailures' => [], 'settings' => []];

    for ($next = 0; $next !== null; $next = $answer['next']) {
        $answer = $server->request('GET', '/', '', ['X-Stoker-Probe: ' . ($job->full ? 'all' : 'config') . " {$next}"]);
        if (! array_key_exists('next', $answer)) {
            $seen['startup'] = startupFailure($answer, $job);

            break;
        }
        $seen['classes'] = $answer['classes'];
        $seen['settings'] += $answer['settings'] ?? [];
        if ($answer['next'] !== null) {
            $seen['classFailures'][] = $answer['failure'];
        }
    }

    return $seen;
}

/**
 * Requests the addresses in order, as one visitor, and follows redirects within the site.
 *
 * @param list<array{method: string, path: string, form: string}> $addresses
 *
 * @return list<array<string, mixed>>
 */
function requestPages(Server $server, array $addresses): array
{
    $pages = [];

    foreach ($addresses as $index => $address) {
        $page    = $server->request($address['method'], $address['path'], $address['form']);
        $pages[] = ['address' => $index, 'via' => ''] + $page;
        $via     = [];

        while (count($via) < MOST_REDIRECTS && strpos($page['location'], '/') === 0 && ! in_array($page['location'], $via, true)) {
            $via[]   = $page['location'];
            $page    = $server->request('GET', $page['location'], '');
            $pages[] = ['address' => $index, 'via' => implode(' → ', $via)] + $page;
        }
    }

    return $pages;
}

// A container's user may be another than Stoker's, who must be able to delete what is made here.
umask(0);
$job    = new Job(__DIR__ . DIRECTORY_SEPARATOR . $argv[1]);
$php    = new RestrictedPhp($job);
$server = new Server($job, $php);
$seen   = ['missingExtensions' => $php->missing($job->extensions), 'routes' => '', 'pages' => []];

try {
    $seen += loadClasses($server, $job);
    if ($seen['startup'] === null) {
        $server->actAs($seen['settings']);
        $seen['pages'] = requestPages($server, $job->addresses);
        if ($job->full) {
            $seen['routes']        = $php->spark('routes');
            $seen['routesFailure'] = $job->takeReport()['failure'] ?? null;
        }
    }
} finally {
    $server->stop();
}
$seen['settings'] = (object) $seen['settings'];
Job::write($job->folder . '/observation.json', $seen);
