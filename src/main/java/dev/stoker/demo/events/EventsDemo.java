package dev.stoker.demo.events;

import dev.stoker.demo.DemoFiles;
import dev.stoker.demo.DemoPart;
import dev.stoker.events.model.Edition;

/** The shop's events: each way of registering a listener, one order that PHP does not guarantee, and one fault to find. */
public final class EventsDemo implements DemoPart {
    @Override
    public String step() {
        return "Adding events";
    }

    @Override
    public void files(DemoFiles files) {
        files.bundle(EventsDemo.class, "events.txt").requires(Edition.PACKAGE, "0.20.0", "Brunoggdev\\EventsExtended");
    }
}
