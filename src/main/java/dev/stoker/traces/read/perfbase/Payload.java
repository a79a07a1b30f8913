package dev.stoker.traces.read.perfbase;

import java.util.Map;

/**
 * What could be made of a Perfbase body.
 *
 * @param explanation what was decoded and what is not known, for the user
 */
public record Payload(String explanation, Map<String, String> attributes, PayloadNode tree) {}
