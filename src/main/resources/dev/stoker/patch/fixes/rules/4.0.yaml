# What each release changes for a project's own code. docs/upgrade-rules.md lists these entries for users.
# What a comparison of two system/ folders finds needs no entry, unless it can be fixed or deserves better advice.
#
# rules:      id, title (of its commit), message, and breaks if the code is sure to fail. It is for applications that
#             have not run on the release yet; always makes it hold for any on that release or a later one.
#             since: only if the application ran on this release. until: only for targets before this one.
#   use       a method, property, function or constant, then rename, append (an argument), first (a new first
#             argument) or rewrite; with none of these it is flagged. unknown flags receivers that look like this.
#   text      a pattern, clue (text that the file must have), and replace.
#   class     with to and traits: a class that another replaces.      extends: its subclasses are flagged.
#             A rule with none of these four is written in Java, and listed in ReleaseRules.
#   if, unless  patterns for the arguments, count, result, origin, before, after, line, statement, routine, file, path
#             or project. In every pattern, {q} stands for either quote.
# settings:   setting (* for any key), policy (keep, take, flag or ignore), weight (up to 100) and consequence.
#             For a new one, before is how older releases behaved, and absent how newer ones do without it.
#             file, was, now and keep describe a change of code in place of a value.
# moves:      from and to. read is the release from which the new place counted, if the project had its file.

4.0.5:
  settings:
    - setting: Modules.aliases
      policy: take
      consequence: Modules can now bring their own filters.
    - setting: Database.filesPath
      policy: ignore
    - setting: Cookie.samesite
      before: "''"
      policy: flag
      weight: 50
      consequence: Browsers no longer send your cookies with a form that another site posts, as a payment page may on its way back.
