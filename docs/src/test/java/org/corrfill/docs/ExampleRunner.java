package org.corrfill.docs;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles and runs the Java of a page, and lists what went wrong. */
final class ExampleRunner {
    private final Example example;
    private final Path classes;
    private final DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();

    private ExampleRunner(Example example, Path classes) {
        this.example = example;
        this.classes = classes;
    }

    static List<String> faults(Page page, List<String> impliedPackages, Path scratch) throws Exception {
        List<String> faults = new ArrayList<>();
        for (Example example : Example.allOf(page, impliedPackages)) {
            ExampleRunner runner = new ExampleRunner(example, Files.createTempDirectory(scratch, "classes"));
            List<String> errors = runner.compile();
            faults.addAll(errors.isEmpty() ? runner.run() : errors);
        }
        return faults;
    }

    private List<String> compile() throws IOException {
        String probed = FigureProbes.insert(example, task(example.source()));
        if (errors().isEmpty()) {
            task(probed).call();
        }
        return errors();
    }

    private List<String> errors() {
        return diagnostics.getDiagnostics().stream()
                .filter(d -> d.getKind() == Diagnostic.Kind.ERROR)
                .map(d -> example.at(d.getLineNumber(), d.getMessage(Locale.ROOT)))
                .toList();
    }

    private JavacTask task(String source) {
        URI name = URI.create("string:///" + example.fileName());
        JavaFileObject file = new SimpleJavaFileObject(name, JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return source;
            }
        };
        String classPath = System.getProperty("java.class.path");
        List<String> options = List.of("--release", "17", "-proc:none", "-cp", classPath, "-d", classes.toString());
        return (JavacTask)
                ToolProvider.getSystemJavaCompiler().getTask(null, null, diagnostics, options, null, List.of(file));
    }

    private List<String> run() throws IOException, ReflectiveOperationException {
        PrintStream out = System.out;
        URL[] path = {classes.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
            System.setOut(new PrintStream(OutputStream.nullOutputStream()));
            Figures.takeResults();
            Method main = loader.loadClass(example.className()).getMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
        } catch (InvocationTargetException e) {
            return List.of(describe(e.getCause()));
        } finally {
            System.setOut(out);
        }
        Map<Integer, Optional<String>> results = Figures.takeResults();
        List<String> faults = new ArrayList<>();
        FigureProbes.figures(example)
                .forEach((line, figure) -> results.getOrDefault(
                                line, Optional.of(figure + " was not checked: no statement that ran ends on its line"))
                        .ifPresent(fault -> faults.add(example.at(line, fault))));
        return faults;
    }

    private String describe(Throwable thrown) {
        int line = Arrays.stream(thrown.getStackTrace())
                .filter(frame -> example.fileName().equals(frame.getFileName()))
                .mapToInt(StackTraceElement::getLineNumber)
                .findFirst()
                .orElse(1);
        return example.at(line, thrown.toString());
    }
}
