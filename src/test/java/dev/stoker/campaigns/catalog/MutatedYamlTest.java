package dev.stoker.campaigns.catalog;

import dev.stoker.testing.ParserCheck;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MutatedYamlTest {
    @Test
    void survivesMutation() {
        ParserCheck.survives(
                "name: &n Welcome\nfrom_name: *n\ntags: [[a], {b: c}]\nsteps:\n  - position: 1\n    subject: \"Hi\"\n    view: a.md\n    delay_hours: 24\n",
                text -> YamlCampaign.parse(Path.of("welcome.yaml"), text));
    }
}
