<?php

// Settings for StokerRecorder.php. A variable such as STOKER_SAMPLE_RATE overrides its line.
return [
    'enabled'        => true,
    'sampleRate'     => 0.1,
    'environment'    => 'production',
    'appVersion'     => '',
    'includeHttp'    => ['*'],
    'excludeHttp'    => [],
    'includeConsole' => ['*'],
    'excludeConsole' => [],

    // With a receiver's address, such as http://127.0.0.1:4318, traces are sent to it. It needs STOKER_TOKEN.
    'endpoint' => '',

    // Otherwise they are written here. Keep the folder out of the web server's reach.
    'directory' => sys_get_temp_dir() . '/stoker-traces',
];
