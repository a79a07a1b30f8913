package dev.stoker.ui.campaigns.preview;

import dev.stoker.core.StokerHome;
import javafx.animation.PauseTransition;
import javafx.scene.input.DragEvent;
import javafx.scene.text.FontSmoothingType;
import javafx.scene.web.WebView;
import org.jsoup.Jsoup;
import org.jsoup.nodes.TextNode;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Draws inert HTML, with scripts off. */
final class WebPage {
    private final WebView view = new WebView();
    private String wanted = "";
    private String drawn = "";

    WebPage(StokerHome home) {
        // The engine would otherwise make a folder of its own in the user's home.
        view.getEngine().setUserDataDirectory(home.cache().resolve("preview").toFile());
        view.getEngine().setJavaScriptEnabled(false);
        view.getEngine().setCreatePopupHandler(null);
        view.setContextMenuEnabled(false);
        view.setAccessibleText("Preview of the mail");
        view.setPrefSize(100, 100);
        view.setFontSmoothingType(FontSmoothingType.GRAY);
        // The engine would open a file or address that is dropped on it.
        view.addEventFilter(DragEvent.ANY, DragEvent::consume);
        view.getEngine().getLoadWorker().stateProperty().subscribe(this::update);
        // After a zoom, the engine offers no scroll bar until the page has changed.
        PauseTransition settled = new PauseTransition(javafx.util.Duration.millis(100));
        settled.setOnFinished(elapsed -> {
            drawn = "";
            update();
        });
        view.zoomProperty().subscribe(settled::playFromStart);
        view.getEngine().documentProperty().subscribe(settled::playFromStart);
    }

    /** Call it off the JavaFX thread first, which would otherwise stand still while over 100 MB are unpacked and checked. */
    static void loadEngine() {
        com.sun.glass.utils.NativeLibLoader.loadLibrary("jfxwebkit");
    }

    WebView view() {
        return view;
    }

    void show(String html) {
        boolean first = wanted.isEmpty();
        wanted = html;
        if (first) {
            drawn = html;
            view.getEngine().loadContent(html);
        } else {
            update();
        }
    }

    void close() {
        wanted = "";
        drawn = "";
        view.getEngine().load(null);
    }

    /** Replacing the body in place keeps the scroll position, and does not flicker while the user types. */
    private void update() {
        Document page = view.getEngine().getDocument();
        if (page == null || view.getEngine().getLoadWorker().isRunning() || wanted.equals(drawn)) {
            return;
        }
        drawn = wanted;
        page.getDocumentElement()
                .replaceChild(
                        copy(page, Jsoup.parse(wanted).body()),
                        page.getElementsByTagName("body").item(0));
    }

    private static Element copy(Document page, org.jsoup.nodes.Element source) {
        Element element = page.createElement(source.tagName());
        source.attributes().forEach(attribute -> element.setAttribute(attribute.getKey(), attribute.getValue()));
        for (org.jsoup.nodes.Node child : source.childNodes()) {
            if (child instanceof org.jsoup.nodes.Element inner) {
                element.appendChild(copy(page, inner));
            } else if (child instanceof TextNode text) {
                element.appendChild(page.createTextNode(text.getWholeText()));
            }
        }
        return element;
    }
}
