4.4.0:
  rules:
    - id: set-segment
      message: setSegment() now throws an exception for a number that is two past the last segment. Check the number.
      use: CodeIgniter\HTTP\URI::setSegment()
    - id: route-path
      title: Read the route's path with getRoutePath()
      message: getPath() of the current address now gives the whole path, with its first slash and index.php. getRoutePath() gives the part after the base URL.
      use: CodeIgniter\HTTP\URI::getPath()
      if: {origin: '(?i)->(?:getUri|uri)$|^service\(uri\)$'}
      unless: {origin: '(?i)^(?:current_url|previous_url)'}
      rewrite: "({receiver}->getRoutePath() ?: '/')"
    - id: route-path
      use: CodeIgniter\HTTP\URI::getPath()
      unknown: '(?i)request.*uri'
      if: {origin: '^\?'}
    - id: exceptions-subclass
      message: Config\Exceptions::handler() now picks the handler of an exception, so this subclass may no longer run. Move its code into a handler.
      extends: CodeIgniter\Debug\Exceptions
      unless: {file: 'function\s+exceptionHandler'}
    - id: uri-dashes
      message: With improved auto-routing and translated dashes, an address with an underscore now answers 404. Change such links to dashes.
      text: 'setTranslateURIDashes\(\s*true|\$translateURIDashes\s*=\s*true'
      clue: ranslateURIDashes
      since: 4.2.0
      if: {project: '\$autoRoutesImproved\s*=\s*true'}
    - id: factories-prefer-app
      title: Name the application's own model and config classes
      message: For a full class name, model() and config() no longer give your class of the same short name. Name your class.
    - id: route-collection-subclass
      message: The array $routes has a new structure. Check what this subclass does with it.
      extends: CodeIgniter\Router\RouteCollection
      if: {file: '\$this->routes\b'}
    - id: security-config
      always: true
      breaks: true
      message: This now takes its own config class, and no longer Config\App. Pass config('Security') or config('Session').
      text: '(?:Services::(?:security|session)|new\s+[\w\\]*Security)\(\s*(?:config\(\s*{q}?App\b|new\s+[\w\\]*App\b)'
      clue: App
  settings:
    - setting: Routes for one environment
      file: app/Config/Routes.php
      was: 'ENVIRONMENT\s*\.\s*{q}/Routes\.php'
      now: '(?=\s*(?:\?>\s*)?\z)(?<=\S)'
      keep: |-
        

        if (is_file(APPPATH . 'Config/' . ENVIRONMENT . '/Routes.php')) {
            require APPPATH . 'Config/' . ENVIRONMENT . '/Routes.php';
        }
      needs: '^app/Config/[^/]+/Routes\.php$'
      old: loaded
      new: not loaded
      policy: keep
      weight: 95
      consequence: The routes in files such as app/Config/production/Routes.php would answer 404.
    - setting: CURLRequest.shareOptions
      before: 'true'
      absent: 'true'
      policy: keep
      weight: 45
      consequence: Headers and options of one CURLRequest call would no longer carry over to the next.
      if: {project: 'Services::curlrequest|service\(\s*{q}curlrequest'}
  moves:
    - {from: App.sessionDriver, to: Session.driver, read: 4.3.0}
    - {from: App.sessionCookieName, to: Session.cookieName, read: 4.3.0}
    - {from: App.sessionExpiration, to: Session.expiration, read: 4.3.0}
    - {from: App.sessionSavePath, to: Session.savePath, read: 4.3.0}
    - {from: App.sessionMatchIP, to: Session.matchIP, read: 4.3.0}
    - {from: App.sessionTimeToUpdate, to: Session.timeToUpdate, read: 4.3.0}
    - {from: App.sessionRegenerateDestroy, to: Session.regenerateDestroy, read: 4.3.0}
    - {from: App.sessionDBGroup, to: Session.DBGroup, read: 4.3.0}
    - {from: App.cookiePrefix, to: Cookie.prefix, read: 4.1.2}
    - {from: App.cookieDomain, to: Cookie.domain, read: 4.1.2}
    - {from: App.cookiePath, to: Cookie.path, read: 4.1.2}
    - {from: App.cookieSecure, to: Cookie.secure, read: 4.1.2}
    - {from: App.cookieHTTPOnly, to: Cookie.httponly, read: 4.1.2}
    - {from: App.cookieSameSite, to: Cookie.samesite, read: 4.1.2}
    - {from: App.CSRFTokenName, to: Security.tokenName, read: 4.0.5}
    - {from: App.CSRFHeaderName, to: Security.headerName, read: 4.0.5}
    - {from: App.CSRFCookieName, to: Security.cookieName, read: 4.0.5}
    - {from: App.CSRFExpire, to: Security.expires, read: 4.0.5}
    - {from: App.CSRFRegenerate, to: Security.regenerate, read: 4.0.5}
    - {from: App.CSRFRedirect, to: Security.redirect, read: 4.0.5}

4.4.4:
  rules:
    - id: validation-wildcard
      message: A * in a field's name now stands for exactly one level of the data. Check that the data has this shape.
      text: '{q}(?:[\w-]+\.)+\*\.[\w.*-]+{q}\s*(?:=>|,)'
      clue: .*.
      if: {file: '(?i)valid|rules'}
    - id: matches-differs
      message: matches and differs now also compare the types of the two values. Check this rule if the data can hold numbers or booleans.
      text: '(?<=[|''"])(?:matches|differs)\['
      clue: 's['
      if: {file: 'validateData\(|getJSON\(|->run\(\s*\S*[$\[]'}
      unless: {file: 'getPost\('}
    - id: linked-folders
      message: get_filenames() now also lists the files inside linked folders. Check whether this folder has such links.
      use: get_filenames()
    - id: curl-ssl-key
      title: Give the CA bundle as the verify option
      always: true
      breaks: true
      message: CURLRequest no longer reads the option ssl_key. Give the path of the CA bundle as verify.
      text: '{q}ssl_key{q}(\s*=>)'
      clue: ssl_key
      if: {file: '(?i)curlrequest'}
      replace: "'verify'{1}"

4.4.6:
  rules:
    - id: timestamp-zone
      since: 4.1.4
      until: 4.6.0
      use: CodeIgniter\I18n\Time::createFromTimestamp()
      if: {count: '^1$'}
      append: "'UTC'"
    - id: timestamp-zone
      since: 4.1.4
      until: 4.6.0
      use: CodeIgniter\I18n\Time::createFromTimestamp()
      if: {arguments: '(?i)^timestamp:|, (?:timezone: *)?null(?:, [^,]*)?$|, locale:'}
      unless: {arguments: '(?i)timezone: *(?!null)\S|^[^,]*, (?!null|locale:|timezone:)'}

4.4.7:
  rules:
    - id: filter-path
      title: Decode the paths in the filters' config
      always: true
      breaks: true
      message: Filters now see the decoded path, so this one would no longer match. Write it without percent codes.
      text: '(?:%(?:[89A-Fa-f]\p{XDigit}|20))+'
      if: {path: 'Config/Filters\.php$'}
      replace: '{0:decoded}'
    - id: time-difference
      message: Across a change of daylight saving time, difference() can now count one day more or less. Check whether that matters here.
      use: CodeIgniter\I18n\Time::difference()
      unless: {project: '\$appTimezone\s*=\s*{q}UTC'}
  settings:
    - setting: App.permittedURIChars
      before: "''"
      absent: "''"
      policy: flag
      weight: 80
      consequence: An address with another character in its path, such as @, + or a letter with an accent, now answers 400. Add the characters that your addresses use.
