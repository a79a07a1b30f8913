4.5.0:
  rules:
    - id: request-method
      always: true
      breaks: true
      title: Expect upper case from getMethod()
      message: getMethod() now gives the verb in upper case, such as POST, so code that expects 'post' never runs. Compare it with 'POST', or put strtolower() around it.
    - id: spoofed-method
      always: true
      breaks: true
      title: Write spoofed verbs in upper case
      message: The form field _method now counts only in upper case, such as PUT.
      text: '({q}_method{q}(?:\s*(?:,|=>|:)\s*|[^<>]*?\svalue\s*=\s*){q})(put|patch|delete|Put|Patch|Delete)(?={q})'
      clue: _method
      replace: '{1}{2:upper}'
    - id: spoofed-method
      always: true
      breaks: true
      text: '(?<=value={q})(put|patch|delete|Put|Patch|Delete)(?={q}[^<>]*\sname={q}_method{q})'
      clue: _method
      replace: '{1:upper}'
    - id: filter-verbs
      title: Write the verbs of the filters' config in upper case
      message: The keys of $methods are now verbs in upper case, such as POST. Lower case is deprecated.
      text: '{q}(?:get|post|put|patch|delete|head|options|cli){q}(?=\s*=>)'
      if: {path: 'Config/Filters\.php$', statement: '\$methods\s*='}
      replace: '{0:upper}'
    - id: curl-method
      title: Give CURLRequest its verbs in upper case
      message: CURLRequest now sends the verb as you write it, and servers refuse one in lower case.
      always: true
      breaks: true
      use: CodeIgniter\HTTP\CURLRequest::request()
      if: {arguments: '^{q}[A-Z]?[a-z]+{q}, '}
      first: '{0:upper}'
    - id: curl-method
      use: CodeIgniter\HTTP\CURLRequest::request()
      if: {arguments: '^\$'}
      first: 'strtoupper({0})'
    - id: curl-method
      use: CodeIgniter\HTTP\CURLRequest::request()
      unknown: '(?i)client|curl'
      if: {arguments: '^{q}(?:get|post|put|patch|delete){q}, ', origin: '^\?', project: 'curlrequest'}
    - id: nested-route-groups
      message: The routes of this group now also get the NAME of the group around it. If they must not, move this group out of the other one.
    - id: response-string
      title: Keep sending strings as they are
      message: respond() now encodes a string as JSON. The property $stringAsHtml makes it send the string as it is.
    - id: qualified-name
      message: findQualifiedNameFromPath() no longer puts a backslash before the name. Check what this compares it with.
      use: [CodeIgniter\Autoloader\FileLocator::findQualifiedNameFromPath(), CodeIgniter\Autoloader\FileLocatorInterface::findQualifiedNameFromPath()]
      unknown: '.'
    - id: not-found-status
      title: Keep the status 200 of the 404 override
      message: A 404 override now answers with status 404, where it answered 200. To keep that, it calls setStatusCode(200). For a page that only says "not found", 404 is the better status.
    - id: log-result
      message: log_message() no longer returns anything. Do not use its result.
      use: log_message()
      if: {result: used}
      unless: {before: '(?:[;{}]|=>|\?|:|&&|\|\||\bor|\band)\s*$'}
    - id: request-uri
      always: true
      breaks: true
      title: Read the request's address with getUri()
      message: The request's $uri is now protected. Read it with getUri().
      use: CodeIgniter\HTTP\RequestInterface::$uri
      unknown: '(?i)req'
      unless: {file: 'extends\s+[\w\\]*Request\b'}
      rename: getUri()
    - id: request-config
      always: true
      breaks: true
      title: Read the application's config with config()
      message: The request's $config is now protected. Use config('App').
      use: CodeIgniter\HTTP\RequestInterface::$config
      unknown: '(?i)request$'
      unless: {file: 'extends\s+[\w\\]*Request\b'}
      rewrite: "config('App')"
    - {id: replaced-class, title: Use the classes that replace removed ones, always: true, breaks: true,
       message: CodeIgniter\Entity is now CodeIgniter\Entity\Entity. Use the new name.,
       class: CodeIgniter\Entity, to: CodeIgniter\Entity\Entity}
    - {id: replaced-class, always: true, breaks: true, message: ControllerTester is gone. Use ControllerTestTrait.,
       class: CodeIgniter\Test\ControllerTester, to: CodeIgniter\Test\ControllerTestTrait}
    - {id: replaced-class, always: true, breaks: true, message: ControllerResponse is gone. Use TestResponse.,
       class: CodeIgniter\Test\ControllerResponse, to: CodeIgniter\Test\TestResponse}
    - {id: replaced-class, always: true, breaks: true, message: FeatureResponse is gone. Use TestResponse.,
       class: CodeIgniter\Test\FeatureResponse, to: CodeIgniter\Test\TestResponse}
    - id: database-test-case
      always: true
      breaks: true
      title: Build database tests on DatabaseTestTrait
      message: CIDatabaseTestCase is gone. Extend CIUnitTestCase, and use DatabaseTestTrait.
      class: CodeIgniter\Test\CIDatabaseTestCase
      to: CodeIgniter\Test\CIUnitTestCase
      traits: CodeIgniter\Test\DatabaseTestTrait
    - id: feature-test-case
      always: true
      breaks: true
      title: Build feature tests on FeatureTestTrait
      message: FeatureTestCase is gone. Extend CIUnitTestCase, and use FeatureTestTrait and DatabaseTestTrait.
      class: CodeIgniter\Test\FeatureTestCase
      to: CodeIgniter\Test\CIUnitTestCase
      traits: [CodeIgniter\Test\DatabaseTestTrait, CodeIgniter\Test\FeatureTestTrait]
    - {id: replaced-method, title: Call the methods that replace removed ones, always: true, breaks: true,
       message: 'Config::get() is gone. Use config().', use: 'CodeIgniter\Config\Config::get()', rewrite: 'config({arguments})'}
    - {id: replaced-method, always: true, breaks: true, message: 'ModelFactory::get() is gone. Use model().',
       use: 'CodeIgniter\Database\ModelFactory::get()', rewrite: 'model({arguments})'}
    - {id: replaced-method, always: true, breaks: true, message: 'getCSRFHash() is gone. Use getHash().',
       use: 'CodeIgniter\Security\SecurityInterface::getCSRFHash()', unknown: '.', rename: getHash}
    - {id: replaced-method, always: true, breaks: true, message: 'getCSRFTokenName() is gone. Use getTokenName().',
       use: 'CodeIgniter\Security\SecurityInterface::getCSRFTokenName()', unknown: '.', rename: getTokenName}
    - {id: replaced-method, always: true, breaks: true, message: 'CSRFVerify() is gone. Use verify().',
       use: 'CodeIgniter\Security\SecurityInterface::CSRFVerify()', unknown: '.', rename: verify}
    - {id: replaced-method, always: true, breaks: true, message: 'isValidIP() is gone. Use the validation rule valid_ip.',
       use: 'CodeIgniter\HTTP\RequestInterface::isValidIP()', unknown: '(?i)req',
       rewrite: '(new \CodeIgniter\Validation\FormatRules())->valid_ip({arguments})'}
    - {id: replaced-method, always: true, breaks: true, message: 'isJSON() is gone. Look at the header Content-Type.',
       use: 'CodeIgniter\HTTP\Message::isJSON()', unknown: '(?i)req|resp',
       rewrite: "in_array('application/json', explode(';', {receiver}->getHeaderLine('Content-Type')), true)"}
    - {id: replaced-method, always: true, breaks: true, message: 'idValue() is gone. Use getIdValue().',
       use: 'CodeIgniter\BaseModel::idValue()', rename: getIdValue}
    - {id: replaced-method, always: true, breaks: true, message: 'loadHelpers() is gone. Use helper().',
       use: 'CodeIgniter\Controller::loadHelpers()', rewrite: 'helper({receiver}->helpers)'}
  settings:
    - setting: Feature.oldFilterOrder
      before: 'true'
      policy: keep
      weight: 85
      consequence: Global filters would run before a route's own filters, and after filters in the opposite order.
      if: {project: '{q}filter{q}\s*=>|\$(?:filters|methods)\s*=\s*\[(?:\s|//[^\n]*+|/\*(?s:.*?)\*/)*+{q}'}
    - setting: Database.*.charset
      policy: keep
      weight: 60
      consequence: The connection would use another character set than your tables, and MySQL may then refuse to compare texts.
    - setting: Database.*.DBCollat
      policy: keep
      weight: 60
      consequence: New tables would get another collation than your old ones. It must suit the character set.
    - setting: Notices in production
      file: app/Config/Boot/production.php
      was: '(?m)^\s*error_reporting\([^)]*~\s*E_NOTICE'
      now: '(?m)(?<=^error_reporting\()E_ALL & ~E_DEPRECATED(?=\))'
      keep: E_ALL & ~E_NOTICE & ~E_DEPRECATED & ~E_USER_NOTICE & ~E_USER_DEPRECATED
      old: ignored
      new: errors
      policy: keep
      weight: 75
      consequence: In production, a PHP notice that was ignored would end the request with an error page.
    - setting: Filters.*
      policy: ignore
    - setting: Autoload.*
      policy: ignore
    - setting: Generators.*
      policy: ignore
