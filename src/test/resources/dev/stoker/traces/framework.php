<?php

// Stands in for the parts of CodeIgniter that the recorder's hooks touch, and boots in the same order.

declare(strict_types=1);

namespace CodeIgniter\HTTP {
    interface RequestInterface {}
    interface ResponseInterface {}

    class IncomingRequest implements RequestInterface
    {
        public function getMethod(): string { return 'GET'; }
        public function getPath(): string { return 'orders/7'; }
        public function getIPAddress(): string { return '192.0.2.1'; }
    }
}

namespace CodeIgniter\Filters {
    interface FilterInterface {}
}

namespace CodeIgniter\Database {
    class Query
    {
        public function __construct(private string $sql) {}
        public function getOriginalQuery(): string { return $this->sql; }
        public function getStartTime(bool $raw): float { return microtime(true); }
        public function getDuration(): string { return '0.001000'; }
    }
}

namespace CodeIgniter\Events {
    class Events
    {
        private static array $listeners = [];

        public static function on(string $event, callable $listener): void { self::$listeners[$event][] = $listener; }
        public static function removeListener(string $event): void { unset(self::$listeners[$event]); }

        public static function trigger(string $event, mixed ...$arguments): void
        {
            foreach (self::$listeners[$event] ?? [] as $listener) {
                $listener(...$arguments);
            }
        }
    }
}

namespace CodeIgniter\CLI {
    class Commands
    {
        public function run(string $command, array $params)
        {
            \CodeIgniter\Events\Events::trigger('pre_command');
            $result = $params[0]();
            \CodeIgniter\Events\Events::trigger('post_command');

            return $result;
        }
    }
}

namespace {
    const APPPATH = __DIR__ . '/app/';
    const WRITEPATH = __DIR__ . '/writable/';
    const ENVIRONMENT = 'production';
    const CI_DEBUG = false;

    function service(string $name): object
    {
        return new class () {
            public function getMatchedRoute(): array { return ['orders/([0-9]+)']; }
            public function controllerName(): string { return '\App\Controllers\Orders'; }
            public function methodName(): string { return 'show'; }
            public function getTimers(): array { return ['before_filters' => ['start' => microtime(true), 'end' => microtime(true)]]; }
        };
    }

    function request(Closure $controller): void
    {
        (new App\Filters\StokerFilter())->before(new CodeIgniter\HTTP\IncomingRequest());
        http_response_code(200);
        $controller();
    }

    function spark(string $name, Closure $command): int
    {
        return Config\Services::commands(false)->run($name, [$command]);
    }

    function showErrorPage(): void
    {
        http_response_code(500);

        exit('error page');
    }

    $_ENV = str_replace("'", '', parse_ini_file(__DIR__ . '/.env', false, INI_SCANNER_RAW));
    spl_autoload_register(static fn (string $class) => include_once APPPATH . strtr($class, ['App\\' => '', '\\' => '/']) . '.php');
    require APPPATH . 'Common.php';
    set_exception_handler(static fn () => showErrorPage());
    register_shutdown_function(static fn () => error_get_last() === null || showErrorPage());
    require APPPATH . 'Config/Events.php';
}
