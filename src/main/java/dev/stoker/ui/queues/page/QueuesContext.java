package dev.stoker.ui.queues.page;

import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.queues.change.Changes;
import dev.stoker.ui.queues.change.Publishing;
import dev.stoker.ui.queues.model.QueuesModel;

/** What the tab's pages work with. */
public record QueuesContext(
        Workspace workspace, Tasks tasks, QueuesModel model, Changes changes, Publishing publishing) {}
