package dev.stoker.connect.database.settings;

import dev.stoker.testing.ParserCheck;
import org.junit.jupiter.api.Test;

class PostgresDsnTest {
    @Test
    void survivesMutation() {
        ParserCheck.survives("pgsql:host=db;port=5432;password='a\\'b c';dbname=x\\ y", PostgresDsn::read);
    }
}
