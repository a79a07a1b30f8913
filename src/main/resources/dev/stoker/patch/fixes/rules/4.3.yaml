4.3.0:
  rules:
    - id: database-exception
      message: A database error is now thrown as CodeIgniter\Database\Exceptions\DatabaseException. Catch that class here.
      text: 'catch\s*\([^)]*\bmysqli_sql_exception\b'
      clue: mysqli_sql_exception
      unless: {routine: 'DatabaseException'}
    - id: transaction-exception
      message: A query that fails inside a transaction no longer throws an exception. Call transException(true) first, or check transStatus().
      use: [CodeIgniter\Database\BaseConnection::transStart(), CodeIgniter\Database\BaseConnection::transBegin()]
      unknown: '(?i)db'
      if: {routine: '\bcatch\s*\('}
      unless: {routine: 'transException|transStatus'}
    - id: transaction-exception
      use: [CodeIgniter\Model::transStart(), CodeIgniter\Model::transBegin()]
      if: {routine: '\bcatch\s*\('}
      unless: {routine: 'transException|transStatus'}
    - id: exception-status
      message: The code of an uncaught exception is no longer the HTTP status, which is now 500. Throw a class that implements HTTPExceptionInterface.
      text: 'throw\s+new\s+[\w\\]+\([^;]*,\s*(?:40\d|41\d|42\d|50[1-9])\s*[,)]'
      clue: throw
      unless: {routine: '\bcatch\s*\(', file: 'HTTPExceptionInterface'}
    - id: validation-after-redirect
      title: Show validation errors after a redirect through the form helper
      message: After redirect()->withInput(), the validation service no longer has the errors. Show them with validation_errors() or validation_list_errors().
    - id: time-immutable
      title: Keep the results of changes to Time
      always: true
      breaks: true
      message: This no longer changes the Time itself, but returns a new one. Use the new one from here on, and return it if the caller needs it.
      use: [CodeIgniter\I18n\Time::modify(), CodeIgniter\I18n\Time::add(), CodeIgniter\I18n\Time::sub(), CodeIgniter\I18n\Time::setDate(),
            CodeIgniter\I18n\Time::setISODate(), CodeIgniter\I18n\Time::setTime()]
      if: {statement: &changes '^[$\w>-]+(?:\s*->(?:modify|add|sub|setDate|setISODate|setTime)\((?:[^()]|\([^()]*\))*+\))+\s*;?$'}
      unless: {before: '<\?=\s*$'}
      rewrite: '{local} = {call}'
    - id: time-immutable
      use: [CodeIgniter\I18n\Time::modify(), CodeIgniter\I18n\Time::setDate(), CodeIgniter\I18n\Time::setTime()]
      unknown: '^[^(]*$'
      if: {statement: *changes, origin: '->', project: 'I18n\\Time|CodeIgniter\\Entity'}
      unless: {origin: 'Time->'}
    - id: time-is-not-datetime
      title: Take a Time for a DateTimeInterface
      message: A Time is no longer a DateTime. Test for DateTimeInterface, which both are.
      text: 'instanceof\s+\\?DateTime\b(?![\\])'
      clue: DateTime
      if: {file: 'I18n\\Time\b'}
      replace: 'instanceof \DateTimeInterface'
    - id: time-is-not-datetime
      message: A Time is no longer a DateTime. If this may be given a Time, declare DateTimeInterface.
      text: '(?<=[(,\s?])\\?DateTime\s+\$\w+'
      clue: DateTime
      if: {file: 'I18n\\Time\b'}
    - id: stream-filter
      message: CITestStreamFilter must now be registered. Use the trait CodeIgniter\Test\StreamFilterTrait in this test.
      use: stream_filter_append()
      if: {arguments: 'CITestStreamFilter'}
      unless: {file: '::registration\(|StreamFilterTrait'}
    - id: foreign-key-data
      message: getForeignKeyData() now gives its keys by name, and column_name and foreign_column_name are arrays. Check what reads the result.
      use: [CodeIgniter\Database\BaseConnection::getForeignKeyData(), CodeIgniter\Model::getForeignKeyData()]
      unknown: '.'
    - id: prepared-query-result
      message: A prepared query that writes now gives true or false, and no result object. Use the boolean.
      text: '->\s*execute\([^;]*\)\s*->'
      clue: execute(
      if: {file: '->prepare\(\s*(?:static\s+)?(?:function|fn)', routine: '(?i)insert|update|delete'}
    - id: update-without-where
      message: A model's update() now throws an exception when it has neither an id nor a where(). Use builder()->update() to change every row.
      use: CodeIgniter\Model::update()
      if: {arguments: '(?i)^(?:null\b|$)'}
      unless: {routine: '(?i)where|like\('}
    - id: honeypot-id
      message: With CSP on, the honeypot's container now has the id "hpc". Change this id, or Config\Honeypot::$containerId.
      text: 'id={q}hpc{q}'
      clue: hpc
    - id: codeigniter-subclass
      message: Spark commands no longer go through the CodeIgniter class, so this subclass does not see them.
      extends: CodeIgniter\CodeIgniter
    - id: system-routes-file
      always: true
      breaks: true
      message: The framework no longer has a Config/Routes.php. Remove the line that loads it.
      text: '(?:require|include)(?:_once)?\W+SYSTEMPATH\s*\.\s*{q}Config/Routes\.php'
      clue: Config/Routes.php
      unless: {file: '(?:is_file|file_exists)\(\s*SYSTEMPATH'}
  settings:
    - setting: App.appTimezone
      policy: keep
      weight: 90
      consequence: Dates would be shown and stored in another time zone than those in your database.
    - setting: Database.tests.*
      policy: ignore
    - setting: Database.*.DBDebug
      policy: keep
      weight: 65
      consequence: In production, a query that fails would throw an exception instead of returning false.
    - setting: Validation.ruleSets
      file: app/Config/Validation.php
      was: 'CodeIgniter\\Validation\\\{?\s*(?:CreditCard|File|Format)?Rules'
      now: '(?<=CodeIgniter\\Validation\\)StrictRules\\'
      keep: ''
      old: the traditional rules
      new: the strict rules
      policy: keep
      weight: 70
      consequence: The strict rules refuse values that are not strings, such as numbers and null in JSON, more often than the traditional ones.
    - setting: Security.redirect
      policy: keep
      weight: 35
      consequence: This decides what a visitor with an old CSRF token sees. With true it is the form again, and with false an error page.
    - setting: DocTypes.html5
      before: 'false'
      absent: 'false'
      policy: keep
      weight: 10
      consequence: The form and HTML helpers would write <input> where they wrote <input />.
      if: {project: '\b(?:form_\w+|csrf_field|csrf_meta|link_tag|img)\('}
    - setting: Logger.threshold
      policy: take
      consequence: More is logged, mostly outside production.
    - setting: Honeypot.template
      policy: ignore
    - setting: Kint.*
      policy: ignore
    - setting: App.CSRFRedirect
      policy: ignore

4.3.1:
  settings:
    - setting: Email.fromEmail
      policy: ignore
    - setting: Email.fromName
      policy: ignore
    - setting: Email.recipients
      policy: ignore
    - setting: Email.SMTPHost
      policy: ignore
    - setting: Email.SMTPUser
      policy: ignore
    - setting: Email.SMTPPass
      policy: ignore

4.3.2:
  rules:
    - id: base-url-slash
      title: Keep addresses that are built on base_url()
      message: base_url() now ends in a slash, so an address that is built on it would get two.
    - id: uri-string-root
      title: Keep the value of uri_string() on the home page
      message: On the home page, uri_string() now gives an empty string where it gave a slash.
      text: '(\buri_string\(\)\s*[!=]==?\s*){q}/{q}'
      clue: uri_string
      replace: "{1}''"
    - id: uri-string-root
      use: uri_string()
      unless:
        after: '^\s*(?:\?:|[!=]==?\s*{q})'
        before: '(?:(?:_url|trim|url_to|anchor|form_open\w*|->to)\(\s*|\w{q}\s*[!=]==?\s*)$'
      rewrite: "({call} ?: '/')"

4.3.4:
  rules:
    - id: redirect-status
      message: A redirect now has exactly the status that you name, where CodeIgniter often changed 302 and 307. Check that this is the one you want.
      use: [CodeIgniter\HTTP\RedirectResponse::to(), CodeIgniter\HTTP\RedirectResponse::route(), CodeIgniter\HTTP\RedirectResponse::back(),
            CodeIgniter\HTTP\ResponseInterface::redirect()]
      if: {arguments: '(?:^|, )307\b'}
    - id: redirect-status
      message: A redirect that answers a GET request now has the status 302, where it had 307. Check what expects 307 here.
      text: '(?:assertStatus\(|getStatusCode\(\)\s*[!=]==?)\s*307\b'
      clue: '307'
    - id: modify-column-null
      message: modifyColumn() now lets a column take NULL unless you say otherwise. Give each column its 'null' key.
      use: CodeIgniter\Database\Forge::modifyColumn()
      unknown: '(?i)forge'
      unless: {routine: '{q}null{q}\s*=>'}

4.3.5:
  rules:
    - id: validation-placeholder
      always: true
      message: The placeholder {NAME} now needs a rule of its own, or validation throws an exception when the data has that field. Add one for 'NAME', such as 'permit_empty|is_natural_no_zero' for an id.
    - id: session-stop
      title: Replace Session::stop()
      message: Session::stop() only gave the session a new id, but later releases make it destroy the session or lack it. Call session_regenerate_id(true).
      use: CodeIgniter\Session\SessionInterface::stop()
      unknown: '(?i)sess'
      rewrite: session_regenerate_id(true)

4.3.7:
  rules:
    - id: test-request-body
      message: The parameters of call() now come before the body from withBody(). Check which one this test means to send.
      text: '->\s*withBodyFormat\('
      clue: withBodyFormat
      if: {statement: 'withBody\('}
    - id: rule-group
      title: Take the rules from what loadRuleGroup() returns
      message: loadRuleGroup() now returns the rules together with their messages. The rules are its first element.
      use: CodeIgniter\Validation\ValidationInterface::loadRuleGroup()
      unknown: '.'
      if: {result: used}
      unless: {after: '^\s*\[\d]', before: '(?:]|list\([^)]*\))\s*=\s*$'}
      rewrite: '{call}[0]'
