<?php

// What an application inherits from Shield and Settings, for projects whose vendor folder is absent.

namespace CodeIgniter\Shield\Config {
    class Auth extends \CodeIgniter\Config\BaseConfig
    {
        public ?string $DBGroup = null;

        public array $tables = [
            'users'             => 'users',
            'identities'        => 'auth_identities',
            'groups_users'      => 'auth_groups_users',
            'permissions_users' => 'auth_permissions_users',
        ];
    }

    class AuthGroups extends \CodeIgniter\Config\BaseConfig
    {
        public string $defaultGroup = 'user';

        public array $groups = [
            'superadmin' => ['title' => 'Super Admin', 'description' => 'Complete control of the site.'],
            'admin'      => ['title' => 'Admin', 'description' => 'Day to day administrators of the site.'],
            'developer'  => ['title' => 'Developer', 'description' => 'Site programmers.'],
            'user'       => ['title' => 'User', 'description' => 'General users of the site. Often customers.'],
            'beta'       => ['title' => 'Beta User', 'description' => 'Has access to beta-level features.'],
        ];

        public array $permissions = [
            'admin.access'        => 'Can access the sites admin area',
            'admin.settings'      => 'Can access the main site settings',
            'users.manage-admins' => 'Can manage other admins',
            'users.create'        => 'Can create new non-admin users',
            'users.edit'          => 'Can edit existing non-admin users',
            'users.delete'        => 'Can delete existing non-admin users',
            'beta.access'         => 'Can access beta-level features',
        ];

        public array $matrix = [
            'superadmin' => ['admin.*', 'users.*', 'beta.*'],
            'admin'      => ['admin.access', 'users.create', 'users.edit', 'users.delete', 'beta.access'],
            'developer'  => ['admin.access', 'admin.settings', 'users.create', 'users.edit', 'beta.access'],
            'user'       => [],
            'beta'       => ['beta.access'],
        ];
    }
}

namespace CodeIgniter\Settings\Config {
    class Settings extends \CodeIgniter\Config\BaseConfig
    {
        public $handlers = ['database'];
        public $array    = ['class' => 'CodeIgniter\Settings\Handlers\ArrayHandler'];
        public $database = ['class' => 'CodeIgniter\Settings\Handlers\DatabaseHandler', 'table' => 'settings', 'group' => null];
        public $file     = ['class' => 'CodeIgniter\Settings\Handlers\FileHandler', 'path' => WRITEPATH . 'settings'];
    }
}
