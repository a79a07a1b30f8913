package dev.stoker.connect.secrets;

import dev.stoker.connect.link.Prompts.SecretKind;

/**
 * Names a secret by whom it is for, so that it is never sent to a server other than the one it was given for.
 *
 * @param subject such as {@code shop@db.example.com:3306}
 */
public record SecretId(SecretKind kind, String subject) {}
