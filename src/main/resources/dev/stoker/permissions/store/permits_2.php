<?php

// What an application inherits from Permits 2, for projects whose vendor folder is absent.

namespace Tatter\Permits\Config {
    class Permits extends \CodeIgniter\Config\BaseConfig
    {
        public $useGroups     = true;
        public $cacheDuration = 60;
    }
}

namespace Tatter\Permits {
    class Model extends \CodeIgniter\Model
    {
        use Traits\PermitsTrait;

        protected $mode = 04664;
        protected $userKey;
        protected $groupKey;
        protected $pivotKey;
        protected $usersPivot;
        protected $groupsPivot;
    }
}
