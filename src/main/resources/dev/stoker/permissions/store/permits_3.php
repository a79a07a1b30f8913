<?php

// What an application inherits from Permits 3, for projects whose vendor folder is absent.

namespace Tatter\Permits\Config;

class Permits extends \CodeIgniter\Config\BaseConfig
{
    public const NOBODY  = 0;
    public const OWNERS  = 10;
    public const USERS   = 100;
    public const ANYBODY = 1000;

    public array $default = [
        'admin'      => self::NOBODY,
        'create'     => self::USERS,
        'list'       => self::ANYBODY,
        'read'       => self::ANYBODY,
        'update'     => self::OWNERS,
        'delete'     => self::OWNERS,
        'userKey'    => null,
        'pivotKey'   => null,
        'pivotTable' => null,
    ];
}
