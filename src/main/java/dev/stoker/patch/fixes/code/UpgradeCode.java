package dev.stoker.patch.fixes.code;

import dev.stoker.core.Progress;
import dev.stoker.core.text.TextFile;
import dev.stoker.php.syntax.NodePath;
import dev.stoker.php.syntax.PhpSource;
import dev.stoker.project.code.ClassDeclaration;
import dev.stoker.project.code.CodeIndex;
import dev.stoker.project.code.IndexedFile;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Member;
import dev.stoker.project.code.OwnCode;
import dev.stoker.project.code.SourceTree;
import dev.stoker.project.code.TypeResolver;
import dev.stoker.project.code.Use;
import dev.stoker.project.code.ValueSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A project's code in the middle of an upgrade, beside what it was before and the releases. Not thread-safe. */
public final class UpgradeCode {
    /** Ends the message about a place whose receiver is {@link Match#UNKNOWN}. */
    public static final String UNSURE =
            " Stoker cannot tell the class of the object here, so it changed nothing. If it is another class, tick this off.";

    private static final int PARSED_FILES_KEPT = 32;
    private static final Pattern COMMENT_LINE = Pattern.compile("\\s*(?:\\*|/\\*|//|#(?!\\[))");

    private final Before before;
    private final SourceTree tree;
    private final CodeIndex index;
    private final TypeResolver types;
    private final Map<String, PhpSource> parsed = new LinkedHashMap<>();

    /** What stays the same while fixes change the code. */
    private record Before(
            ReleaseSpan span,
            SourceTree tree,
            CodeIndex index,
            List<TypeResolver> types,
            Function<String, Optional<ClassDeclaration>> packages) {}

    /** Whether a member is used on some class. */
    public enum Match {
        YES,
        NO,
        UNKNOWN
    }

    private UpgradeCode(Before before, SourceTree tree, CodeIndex index) {
        this.before = before;
        this.tree = tree;
        this.index = index;
        this.types = new TypeResolver(index, before.span().target(), before.packages());
    }

    /**
     * Indexes the code as it is now, and the few files that were different before.
     *
     * @param differing the paths at which the two trees differ
     * @param packages finds the classes of Composer's packages
     */
    public static UpgradeCode read(
            ReleaseSpan span,
            SourceTree was,
            SourceTree now,
            Collection<String> differing,
            Function<String, Optional<ClassDeclaration>> packages,
            Progress progress) {
        CodeIndex index = CodeIndex.of(now, OwnCode::isWorthIndexing, progress);
        Map<String, String> earlier = new HashMap<>();
        differing.forEach(path -> was.text(path).ifPresent(text -> earlier.put(path, text)));
        CodeIndex old = index.with(earlier, differing);
        List<TypeResolver> oldTypes = span.older().stream()
                .map(release -> new TypeResolver(old, release, packages))
                .toList();
        return new UpgradeCode(new Before(span, was, old, oldTypes, packages), now, index);
    }

    /** The code after some files got new bytes. */
    public UpgradeCode with(Map<String, byte[]> changed) {
        Map<String, String> texts = new HashMap<>();
        changed.forEach((path, bytes) -> texts.put(path, TextFile.decode(bytes).text()));
        return new UpgradeCode(before, tree.with(changed), index.with(texts, List.of()));
    }

    public ReleaseSpan span() {
        return before.span();
    }

    public SourceTree tree() {
        return tree;
    }

    public CodeIndex index() {
        return index;
    }

    /** Against the target release. */
    public TypeResolver types() {
        return types;
    }

    public SourceTree treeBefore() {
        return before.tree();
    }

    public CodeIndex indexBefore() {
        return before.index();
    }

    /** The code as it was, against each older release. */
    public List<TypeResolver> typesBefore() {
        return before.types();
    }

    /** An older release is asked too, since a chain of calls may pass through a member that is gone. */
    public TypeResolver.Types typesOf(@Nullable ValueSource receiver) {
        TypeResolver.Types found = types.resolve(receiver);
        for (TypeResolver old : before.types()) {
            if (!found.isKnown() && old.resolve(receiver).isKnown()) {
                found = old.resolve(receiver);
            }
        }
        return found;
    }

    public boolean isA(String className, String other) {
        return types.hierarchy().isA(className, other)
                || before.types().stream().anyMatch(old -> old.hierarchy().isA(className, other));
    }

    /** A member that the project's own subclass declares is not the framework's. */
    public Match isOn(Use use, String className) {
        TypeResolver.Types found = typesOf(use.receiver());
        boolean some = false;
        boolean other = false;
        for (String name : found.classes()) {
            boolean overridden = !isOwn(className)
                    && use.kind() == Kind.METHOD
                    && types.hierarchy()
                            .member(name, use.kind(), use.name())
                            .filter(member -> isOwn(member.owner()))
                            .isPresent();
            boolean matches = isA(name, className) && !overridden;
            some |= matches;
            other |= !matches && !name.startsWith("CodeIgniter\\");
        }
        if (!found.isKnown() || (some && other)) {
            return Match.UNKNOWN;
        }
        return some ? Match.YES : Match.NO;
    }

    public boolean isOwn(String className) {
        return index.findClass(className).isPresent();
    }

    /** The whole call or access for a member or function, and the name for anything else. */
    public CodeSite site(Use use) {
        CodeSite name = site(use.path(), use.start(), use.end());
        if (use.kind() == Kind.CLASS || (use.kind() == Kind.CONSTANT && use.receiver() == null)) {
            return name;
        }
        return name.parent();
    }

    public CodeSite site(String path, int start, int end) {
        IndexedFile file = index.file(path).orElseThrow();
        PhpSource source = parsed.computeIfAbsent(path, key -> PhpSource.parse(file.text()));
        if (parsed.size() > PARSED_FILES_KEPT) {
            parsed.remove(parsed.keySet().iterator().next());
        }
        return new CodeSite(file, NodePath.to(source.root(), start, end));
    }

    /** The node that declares a class. */
    public CodeSite site(ClassDeclaration type) {
        CodeSite name = site(type.path(), type.offset(), type.offset() + 1);
        return name.moveTo(name.at()
                .nearest(
                        "class_declaration",
                        "anonymous_class",
                        "trait_declaration",
                        "interface_declaration",
                        "enum_declaration")
                .orElse(name.at()));
    }

    /** The value that a class declares for a property. */
    public Optional<CodeSite> initializer(ClassDeclaration type, Member property) {
        CodeSite element =
                site(type.path(), property.offset(), property.offset() + 2).parent();
        return element.node()
                .field("default_value")
                .map(value -> element.moveTo(element.at().down(value)));
    }

    /** Whether any file has this outside a line of comment. */
    public boolean mentions(Pattern pattern) {
        return index.files().stream().anyMatch(file -> mentions(file.text(), pattern));
    }

    public static boolean mentions(String text, Pattern pattern) {
        return pattern.matcher(text)
                .results()
                .anyMatch(found -> !COMMENT_LINE
                        .matcher(text)
                        .region(text.lastIndexOf('\n', found.start()) + 1, text.length())
                        .lookingAt());
    }
}
