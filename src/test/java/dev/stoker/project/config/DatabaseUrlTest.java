package dev.stoker.project.config;

import dev.stoker.testing.ParserCheck;
import org.junit.jupiter.api.Test;

class DatabaseUrlTest {
    @Test
    void survivesMutation() {
        ParserCheck.survives("MySQLi://ann:p%40w@db:3306/shop?a=true&encrypt[b][c]=/ca.pem#x", DatabaseUrl::read);
    }
}
