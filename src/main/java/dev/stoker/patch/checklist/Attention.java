package dev.stoker.patch.checklist;

import dev.stoker.patch.fixes.behaviour.MovedSettingUses;

/**
 * Something that the user has to look at.
 *
 * @param id stays the same while the line's code does, wherever it moves
 * @param breaks whether the code is sure to fail, rather than only in doubt
 * @param fixable whether Stoker has a fix for it that is not made
 * @param done whether the user has ticked it off
 */
public record Attention(String id, CodeNote note, boolean breaks, boolean fixable, boolean done) {

    public boolean isAboutComposer() {
        return note.rule().startsWith("composer-");
    }

    /** Whether {@link UpgradeChecklist#planEnvEdit} has an edit for it. */
    public boolean isAboutEnv() {
        return note.rule().equals(MovedSettingUses.ENV_RULE);
    }

    Attention ticked(boolean nowDone) {
        return new Attention(id, note, breaks, fixable, nowDone);
    }
}
