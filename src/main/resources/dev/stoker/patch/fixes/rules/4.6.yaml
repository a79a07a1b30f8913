4.6.0:
  rules:
    - id: exception-parent
      message: DatabaseException and ConfigException no longer extend Error or CriticalError, so this no longer catches them. Catch them by name.
      text: 'catch\s*\([^)]*(?<![\w])(?:Error|CriticalError)\b'
      clue: Error
      unless: {routine: 'catch\s*\([^)]*\b(?:Throwable|Exception|DatabaseException)\b'}
    - id: timestamp-zone
      since: 4.4.6
      use: CodeIgniter\I18n\Time::createFromTimestamp()
      if: {count: '^1$'}
      append: date_default_timezone_get()
    - id: timestamp-zone
      since: 4.4.6
      use: CodeIgniter\I18n\Time::createFromTimestamp()
      if: {arguments: '(?i)^timestamp:|, (?:timezone: *)?null(?:, [^,]*)?$|, locale:'}
      unless: {arguments: '(?i)timezone: *(?!null)\S|^[^,]*, (?!null|locale:|timezone:)'}
    - id: time-microseconds
      message: A Time now keeps its microseconds, so two times of the same second may no longer be equal. Compare getTimestamp() if seconds are enough.
      use: [CodeIgniter\I18n\Time::equals(), CodeIgniter\I18n\Time::sameAs()]
    - id: time-set-timestamp
      message: setTimestamp() now gives the right moment in a zone other than the default one. Remove any correction that you made for it.
      use: CodeIgniter\I18n\Time::setTimestamp()
    - id: registrar-config
      always: true
      breaks: true
      message: A registrar may no longer create a config object while it is loaded, or CodeIgniter throws an exception. Move this call into the static method that needs the value.
      use: config()
      if: {path: 'Config/Registrar\.php$', routine: '^(?:<\?|[^(]*function\s+__construct)'}
    - id: render-section
      always: true
      breaks: true
      title: Print what renderSection() returns
      message: renderSection() now returns the section, and no longer prints it. Put echo before it.
      use: CodeIgniter\View\View::renderSection()
      unknown: '.'
      if: {result: dropped}
      rewrite: 'echo {call}'
    - id: filters-subclass
      message: The arrays $filters and $filtersClass have a new structure, and $arguments is no longer used. Check this subclass.
      extends: CodeIgniter\Filters\Filters
    - id: event-priority
      always: true
      breaks: true
      title: Use the priorities of the Events class
      message: The EVENT_PRIORITY constants are gone. Use Events::PRIORITY_LOW, PRIORITY_NORMAL or PRIORITY_HIGH.
      text: '\\?\bEVENT_(PRIORITY_(?:LOW|NORMAL|HIGH))\b(?!{q})'
      clue: EVENT_PRIORITY_
      unless: {project: 'define\(\s*{q}EVENT_PRIORITY_'}
      replace: '\CodeIgniter\Events\Events::{1}'
    - {id: replaced-class, always: true, breaks: true, message: 'RedirectException is now in CodeIgniter\HTTP\Exceptions. Use the new name.',
       class: CodeIgniter\Router\Exceptions\RedirectException, to: CodeIgniter\HTTP\Exceptions\RedirectException}
    - {id: replaced-method, always: true, breaks: true, message: 'getReason() is gone. Use getReasonPhrase().',
       use: 'CodeIgniter\HTTP\ResponseInterface::getReason()', unknown: '(?i)resp', rename: getReasonPhrase}
    - {id: replaced-method, always: true, breaks: true, message: 'failValidationError() is gone. Use failValidationErrors().',
       use: 'CodeIgniter\API\ResponseTrait::failValidationError()', unknown: '^\$this$', if: {count: '[1-9]'}, rename: failValidationErrors}
    - {id: replaced-method, always: true, breaks: true, message: 'failValidationError() is gone. Use failValidationErrors().',
       use: 'CodeIgniter\API\ResponseTrait::failValidationError()', if: {count: '^0$'}, rewrite: "{receiver}->failValidationErrors('Bad Request')"}
    - {id: replaced-method, always: true, breaks: true, message: 'withNeverExpiring() is gone. Use withExpires().',
       use: 'CodeIgniter\Cookie\CookieInterface::withNeverExpiring()', unknown: '.', rewrite: '{receiver}->withExpires(time() + 5 * YEAR)'}
    - id: kint-sort
      always: true
      breaks: true
      message: Kint no longer has the constant SORT_FULL. Remove the property $richSort.
      text: 'Renderer::SORT_\w+'
      clue: Renderer::SORT_
  settings:
    - setting: Feature.autoRoutesImproved
      before: 'false'
      absent: 'false'
      while: Routing.autoRoute
      policy: keep
      weight: 98
      consequence: Auto-routing would only find methods that are named after a verb, such as getIndex(), so your pages would answer 404.
    - setting: Routing.translateUriToCamelCase
      before: 'false'
      absent: 'false'
      while: [Routing.autoRoute, Feature.autoRoutesImproved]
      policy: keep
      weight: 88
      consequence: Addresses of auto-routed pages would have to be written with dashes, such as user-list for userList.
  moves:
    - {from: Cache.storePath, to: Cache.file.storePath, read: 4.0.5}
    - {from: Security.samesite, to: Cookie.samesite, read: 4.1.2}
