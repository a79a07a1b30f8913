4.7.0:
  rules:
    - id: regex-placeholder
      always: true
      breaks: true
      title: Write placeholders in regex_match with double braces
      message: A placeholder in regex_match now needs double braces, such as {{id}}.
    - id: primary-key
      message: A model now throws InvalidArgumentException for the primary key 0, '0', '', true, false or []. Use the query builder for such a row.
      use: [CodeIgniter\BaseModel::update(), CodeIgniter\BaseModel::delete()]
      if: {arguments: '(?i)^(?:0|{q}0?{q}|true|false|\[])(?:,|$)'}
    - id: entity-changes
      message: An entity now looks inside its objects and arrays to see whether they changed. Check that this is what you want here.
      use: CodeIgniter\Entity\Entity::hasChanged()
    - id: entity-changes
      message: With its second argument, toRawArray() now also turns arrays of entities into arrays. Check what reads the result.
      use: CodeIgniter\Entity\Entity::toRawArray()
      if: {arguments: '(?i), true$'}
    - id: encryption-key
      message: A key that is passed to encrypt() or decrypt() no longer stays for the next call. Pass it here too.
      use: [CodeIgniter\Encryption\EncrypterInterface::encrypt(), CodeIgniter\Encryption\EncrypterInterface::decrypt()]
      if: {count: '^1$', file: '->(?:en|de)crypt\([^;()]*,'}
    - {id: replaced-method, always: true, breaks: true, message: 'setAttributes() is gone. Use injectRawData().',
       use: 'CodeIgniter\Entity\Entity::setAttributes()', rename: injectRawData}
    - {id: session-stop, always: true, since: 4.3.5, breaks: true, message: 'Session::stop() is gone. Use destroy().',
       use: 'CodeIgniter\Session\SessionInterface::stop()', unknown: '(?i)sess', rename: destroy}
    - id: random-string-type
      always: true
      breaks: true
      title: Replace the removed kinds of random_string()
      message: random_string() no longer knows md5, sha1 and basic, and throws an exception for any kind that it does not know.
      use: random_string()
      if: {arguments: '^{q}md5{q}'}
      rewrite: "random_string('crypto', 32)"
    - {id: random-string-type, always: true, breaks: true, use: 'random_string()', if: {arguments: '^{q}sha1{q}'}, rewrite: "random_string('crypto', 40)"}
    - {id: random-string-type, always: true, breaks: true, use: 'random_string()',
       if: {arguments: '^{q}(?!(?:alnum|alpha|nozero|numeric|crypto|md5|sha1){q})\w*{q}'}, rewrite: 'strval(mt_rand())'}
  settings:
    - setting: ContentSecurityPolicy.*Src[EA]*
      before: '[]'
      absent: '[]'
      while: App.CSPEnabled
      policy: keep
      weight: 82
      consequence: This directive would overrule your script-src or style-src, so browsers would block scripts and styles from other hosts.
    - setting: Cache.validHandlers*
      policy: ignore
    - setting: Paths.*
      policy: ignore
    - setting: Toolbar.*
      policy: ignore
    - setting: Mimes.*
      policy: ignore
    - setting: UserAgents.*
      policy: ignore
    - setting: ForeignCharacters.*
      policy: ignore
