4.2.0:
  rules:
    - id: bootstrap-file
      always: true
      breaks: true
      message: system/bootstrap.php no longer starts the application. Start it as public/index.php or spark now does.
      text: '(?i)\$?\bsystem[^;\n]*(?<!Test/|Test\\|util_)bootstrap\.php'
      clue: bootstrap.php
      unless: {path: '^public/index\.php$'}
    - id: dot-array-search
      message: dot_array_search() now gives null for a path that goes deeper than the array. Check this path.
      use: dot_array_search()
      if: {arguments: '^{q}[^,]*\.[^,]*\.'}
    - id: cli-route-controller
      message: Auto-routing no longer reaches any method of a controller that has a cli() route. Add routes for its web pages.
      use: CodeIgniter\Router\RouteCollectionInterface::cli()
      if: {project: 'setAutoRoute\(\s*true|\$autoRoute\s*=\s*true'}
  settings:
    - setting: Routing.autoRoute
      policy: keep
      weight: 100
      consequence: Pages that have no route of their own would answer 404. Auto-routing is less safe than routes that you define.
    - setting: Publisher.restrictions*
      policy: ignore

4.2.1:
  rules:
    - id: cookie-prefix
      message: get_cookie() now always adds Config\Cookie::$prefix to the name. Pass null as its third argument to read a cookie without it.
      use: get_cookie()
      if: {count: '^[12]$', project: '\$(?:prefix|cookiePrefix)\s*=\s*{q}\w'}

4.2.2:
  rules:
    - id: page-cache-filters
      message: A cached page now holds what your after filters added. Make sure that they add nothing private.
      use: CodeIgniter\Controller::cachePage()
      if: {project: 'implements\s+[\w\\]*FilterInterface'}
    - id: random-string-length
      always: true
      breaks: true
      message: random_string('crypto') throws an exception for an odd length. Ask for an even one.
      use: random_string()
      if: {arguments: '^{q}crypto{q}, \d*[13579]$'}

4.2.7:
  rules:
    - id: cookie-flags
      message: This cookie now takes its secure and httponly flags from Config\Cookie. Name both here if JavaScript or plain HTTP must see it.
      use: [set_cookie(), CodeIgniter\HTTP\ResponseInterface::setCookie()]
      if: {count: '^[1-7]$'}
      unless: {routine: '(?i){q}httponly{q}|httponly:|new\s+[\w\\]*Cookie\b'}

4.2.11:
  rules:
    - id: proxy-ips
      always: true
      breaks: true
      title: Give each proxy address its header
      message: $proxyIPs now maps each address to the header that holds the client's address, which is usually X-Forwarded-For.
  settings:
    - setting: App.proxyIPs
      policy: ignore
