<?php

// Every restricted process begins here, and goes on to the project's own index.php or spark.

namespace Stoker\Verify;

require __DIR__ . '/Job.php';
require __DIR__ . '/Recorder.php';
require __DIR__ . '/Isolation.php';
require __DIR__ . '/StandInDatabase.php';
require __DIR__ . '/ClassProbe.php';
require __DIR__ . '/ComposerState.php';

Recorder::start(new Job(getenv('STOKER_RUN')));
Isolation::replaceRemovedFunctions();

$_SERVER['SCRIPT_FILENAME'] = Recorder::$job->root . '/' . (PHP_SAPI === 'cli' ? 'spark' : Recorder::$job->entry);
$_SERVER['SCRIPT_NAME']     = $_SERVER['PHP_SELF'] = PHP_SAPI === 'cli' ? 'spark' : '/index.php';
if (PHP_SAPI !== 'cli') {
    // The port is another in each run, and must not show in a page.
    $_SERVER['SERVER_NAME']   = explode(':', $_SERVER['HTTP_HOST'])[0];
    $_SERVER['SERVER_PORT']   = explode(':', $_SERVER['HTTP_HOST'])[1] ?? '80';
    $_SERVER['DOCUMENT_ROOT'] = dirname($_SERVER['SCRIPT_FILENAME']);
    if (isset($_SERVER['HTTP_X_STOKER_SECURE'])) {
        $_SERVER['HTTPS'] = 'on';
    }
    $_SERVER['REQUEST_SCHEME'] = isset($_SERVER['HTTPS']) ? 'https' : 'http';
}
chdir(dirname($_SERVER['SCRIPT_FILENAME']));

require $_SERVER['SCRIPT_FILENAME'];
