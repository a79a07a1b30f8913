<?php

// What an application inherits from Myth:Auth, for projects whose vendor folder is absent.

namespace Myth\Auth\Config;

class Auth extends \CodeIgniter\Config\BaseConfig
{
    public $defaultUserGroup;
}
