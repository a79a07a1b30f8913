package dev.stoker.ui;

import dev.stoker.connect.Connections;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.ui.campaigns.CampaignsTab;
import dev.stoker.ui.common.ProjectTab;
import dev.stoker.ui.common.Workspace;
import dev.stoker.ui.connect.ActiveEnvironment;
import dev.stoker.ui.data.DataTab;
import dev.stoker.ui.events.EventsTab;
import dev.stoker.ui.overview.OverviewTab;
import dev.stoker.ui.patch.PatchTab;
import dev.stoker.ui.permissions.PermissionsTab;
import dev.stoker.ui.queues.QueuesTab;
import dev.stoker.ui.traces.TracesTab;
import java.util.ArrayList;
import java.util.List;

/** The tabs of an open project, in the order of the tab bar. */
final class Tabs {
    private Tabs() {}

    static List<ProjectTab> open(Workspace workspace) {
        ActiveEnvironment active = ActiveEnvironment.install(
                workspace, new Connections(workspace.project(), workspace.home(), Keychain.ofSystem()));
        List<ProjectTab> tabs = new ArrayList<>();
        DataTab data = new DataTab(workspace, active);
        tabs.add(new PatchTab(workspace, active));
        tabs.add(new PermissionsTab(workspace, active, (table, id) -> {
            workspace.slots().select().accept(data);
            data.open(table, id);
        }));
        tabs.add(new CampaignsTab(workspace, active));
        tabs.add(new QueuesTab(workspace, active));
        tabs.add(new TracesTab(workspace, active));
        tabs.add(data);
        tabs.add(new EventsTab(workspace, active));
        tabs.add(0, new OverviewTab(workspace, active, tabs));
        return tabs;
    }
}
