package dev.stoker.traces.profile;

import java.util.List;
import java.util.regex.Pattern;

/** Whose code a function is, judged by its file where the format has one, and otherwise by its name. */
public enum Category {
    APPLICATION("Application"),
    FRAMEWORK("Framework"),
    VENDOR("Vendor"),
    DATABASE("Database"),
    PHP("PHP");

    private static final Pattern DATABASE_NAME = Pattern.compile("(PDO|mysqli|SQLite3|pg_|oci_|sqlsrv_|Redis::|Query$"
            + "|(CodeIgniter|Cake|Drupal\\\\Core|Illuminate)\\\\Database\\\\|Yiisoft\\\\Db\\\\|Doctrine\\\\DBAL\\\\"
            + "|(SELECT|INSERT|UPDATE|DELETE|REPLACE|WITH) )");
    private static final Pattern FRAMEWORK_NAME = Pattern.compile(
            "CodeIgniter\\\\(?!Shield|Queue|Settings|Tasks)|Drupal\\\\(Core|Component)\\\\|(Cake|Yiisoft|Illuminate)\\\\");
    private static final Pattern FRAMEWORK_FILE =
            Pattern.compile("/vendor/(codeigniter4/(framework|codeigniter4)|cakephp/cakephp|yiisoft|laravel/framework)/"
                    + "|(^|/)system/[A-Z]\\w*[/.]|/core/(lib|includes|modules)/");
    private static final Pattern APPLICATION_NAME = Pattern.compile("(App|Config|Modules|Drupal)\\\\|main\\(\\)$");

    private final String label;

    Category(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    public static Category of(Frame frame) {
        String name = frame.plainName();
        String file = (frame.file().isEmpty() && name.endsWith(".php") ? name : frame.file()).replace('\\', '/');
        if (DATABASE_NAME.matcher(name).lookingAt()) {
            return DATABASE;
        }
        if (file.equals("php:internal")) {
            return PHP;
        }
        if (FRAMEWORK_NAME.matcher(name).lookingAt()
                || FRAMEWORK_FILE.matcher(file).find()) {
            return FRAMEWORK;
        }
        if (!file.isEmpty()) {
            return ("/" + file).contains("/vendor/") || file.contains("/contrib/") ? VENDOR : APPLICATION;
        }
        if (APPLICATION_NAME.matcher(name).lookingAt()) {
            return APPLICATION;
        }
        return name.contains("\\") ? VENDOR : name.matches("[a-z_0-9]+|\\w+::\\w+") ? PHP : APPLICATION;
    }

    public static List<Category> ofEach(List<Frame> frames) {
        return frames.stream().map(Category::of).toList();
    }
}
