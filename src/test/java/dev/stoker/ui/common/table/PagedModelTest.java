package dev.stoker.ui.common.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.core.Progress;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.core.paging.PageSource;
import dev.stoker.ui.common.task.Tasks;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PagedModelTest {
    private final List<Integer> all =
            new ArrayList<>(IntStream.range(0, 25).boxed().toList());
    private final Deque<Runnable> background = new ArrayDeque<>();
    private final PagedModel<Integer> model =
            new PagedModel<>(new Tasks(background::add, Runnable::run, failure -> {}), "Loading", 10);

    @Test
    void stepsBackWhenTheLastPageEmpties() {
        model.show(request -> Page.of(all, request));
        finish();
        model.last();
        finish();
        assertThat(model.rows()).startsWith(20);

        all.subList(4, 25).clear();
        model.refresh();
        finish();
        assertThat(model.rows()).containsExactly(0, 1, 2, 3);
        assertThat(model.hasPrevious()).isFalse();
    }

    @Test
    void aLateAnswerToAnEarlierSearchIsDropped() {
        model.show(request -> new Page<>(List.of(request.search().length()), 1));
        model.search("abc");
        background.removeLast().run();
        finish();
        assertThat(model.rows()).containsExactly(3);
    }

    @Test
    void refreshesDuringAReadBecomeOneMore() {
        List<PageRequest> asked = new ArrayList<>();
        model.show(request -> {
            asked.add(request);
            return Page.of(all, request);
        });
        model.refresh();
        model.refresh();
        finish();
        assertThat(asked).hasSize(2);
    }

    @Test
    void showsRowsBeforeTheyAreCounted() {
        model.show(new PageSource<>() {
            @Override
            public Page<Integer> page(PageRequest request) {
                return new Page<>(Page.of(all, request).rows(), Page.UNCOUNTED);
            }

            @Override
            public long count(PageRequest request, Progress progress) {
                return all.size();
            }
        });
        background.remove().run();
        assertThat(model.rows()).hasSize(10);
        assertThat(model.hasNext()).isTrue();
        assertThat(model.hasLast()).isFalse();
        finish();
        assertThat(model.hasLast()).isTrue();
    }

    private void finish() {
        while (!background.isEmpty()) {
            background.remove().run();
        }
    }
}
