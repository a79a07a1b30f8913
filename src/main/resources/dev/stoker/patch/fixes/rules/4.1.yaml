4.1.0:
  rules:
    - id: class-without-namespace
      message: CodeIgniter no longer finds a class that has no namespace. Give it the namespace of its folder, and import it where it is used.
      text: '(?m)\b(?:class|interface|trait)\s+\w+(?=[\w\s,\\]*\{)'
      if: {path: '^app/(?:Controllers|Libraries|Models)/[^/]+$'}
      unless: {file: '\bnamespace\s+\w'}

4.1.2:
  rules:
    - id: current-url-index-page
      message: current_url() now includes $indexPage, such as index.php. Check what this compares it with.
      use: current_url()
      if: {line: 'current_url\(\)\s*[!=]==?|[!=]==?\s*current_url\(\)', project: '\$indexPage\s*=\s*{q}\w'}
    - id: cache-key
      breaks: true
      message: 'A cache key may not hold any of {}()/\@: now, and CodeIgniter throws an exception. Choose another key.'
      use: [CodeIgniter\Cache\CacheInterface::get(), CodeIgniter\Cache\CacheInterface::save(), CodeIgniter\Cache\CacheInterface::delete(),
            CodeIgniter\Cache\CacheInterface::remember(), cache()]
      if: {arguments: '^(?:[$\w>-]+\s*\.\s*)?(?:''[^'']*[{}()/\\@:]|"[^"]*[()/@:])'}
    - id: query-result
      message: query() now gives true or false for a statement that writes, and no result object. Use affectedRows() or the boolean.
      use: CodeIgniter\Database\ConnectionInterface::query()
      if: {arguments: '(?i)^{q}\s*(?:insert|update|delete|create|drop|alter|truncate|replace)\b', after: '^\s*->'}
  settings:
    - setting: Cookie.httponly
      policy: flag
      weight: 55
      consequence: JavaScript can no longer read the cookies that your code sets, or the CSRF cookie.
      if: {project: 'set_cookie\(|setCookie\(|document\.cookie'}
    - setting: App.cookieHTTPOnly
      policy: ignore

4.1.4:
  rules:
    - id: timestamp-zone
      title: Keep the time zone of Time::createFromTimestamp()
      message: Time::createFromTimestamp() now uses another time zone when it is given none. Name the one that it used before.
      use: CodeIgniter\I18n\Time::createFromTimestamp()
      if: {count: '^1$'}
      append: date_default_timezone_get()
    - id: timestamp-zone
      use: CodeIgniter\I18n\Time::createFromTimestamp()
      if: {arguments: '(?i)^timestamp:|, (?:timezone: *)?null(?:, [^,]*)?$|, locale:'}
      unless: {arguments: '(?i)timezone: *(?!null)\S|^[^,]*, (?!null|locale:|timezone:)'}

4.1.5:
  rules:
    - id: session-table
      message: The columns of the session table have new types. Change the table as the guide to sessions shows.
      text: '\$(?:driver|sessionDriver)\s*=[^;]*DatabaseHandler'
      clue: DatabaseHandler
      if: {path: '^app/Config/'}
    - id: csrf-verbs
      message: The CSRF filter now checks PUT, PATCH and DELETE requests too. Send the token with requests to this route.
      use: [CodeIgniter\Router\RouteCollectionInterface::put(), CodeIgniter\Router\RouteCollectionInterface::patch(),
            CodeIgniter\Router\RouteCollectionInterface::delete(), CodeIgniter\Router\RouteCollectionInterface::resource()]
      if: {project: '(?:\[|,)\s*{q}csrf{q}\s*(?:,|]|=>\s*\[)|=>\s*{q}csrf{q}|(?m)^\s*{q}csrf{q}\s*(?:,|$|=>\s*\[)'}
    - id: curl-headers
      message: CURLRequest no longer passes the browser's headers on. If the other server needs one, such as Authorization, set it yourself.
      text: 'Services::curlrequest\(|service\(\s*{q}curlrequest'
      clue: curlrequest
      unless: {file: '{q}headers{q}|setHeader\('}
    - id: batch-query
      message: After insertBatch() or updateBatch(), this now gives the query as it ran, with its values.
      use: CodeIgniter\Database\QueryInterface::getOriginalQuery()
      unknown: '.'
      if: {routine: 'insertBatch|updateBatch'}

4.1.6:
  rules:
    - id: array-field-rules
      message: A rule for a field that is an array now gets the whole array. To check each element, write the field as NAME.* instead.

4.1.7:
  rules:
    - id: cookie-filter
      message: With true as its second argument, get_cookie() now escapes tags and no longer removes them. Check the result.
      use: get_cookie()
      if: {arguments: '(?i),\s*true\b'}
