import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** What the servers of scripts/engine share: their arguments, and how they report. */
abstract class Engine {
  static final String LOOPBACK = "127.0.0.1";
  /** As in docker-compose.yml. */
  static final int TIMEOUT_MS = 30_000;

  int port;
  final List<String> files = new ArrayList<>();
  final List<String> options = new ArrayList<>();

  /** Loads the files, starts to listen, and returns the address for queries. */
  abstract String start() throws Exception;

  /** The arguments are a port, and then files and options in any order. */
  final void run(String[] arguments) {
    try {
      port = Integer.parseInt(arguments[0]);
      for (String argument : List.of(arguments).subList(1, arguments.length)) {
        (argument.startsWith("--") ? options : files).add(argument);
      }
      String url = start();
      if (Boolean.getBoolean("rehearsal")) {
        rehearse(url);
        System.exit(0);
      }
      System.out.println("ready " + url);
      Thread.currentThread().join();
    } catch (Exception failure) {
      System.err.println("scripts/engine: " + failure);
      if (failure.getCause() != null) System.err.println("Caused by " + failure.getCause());
      System.exit(1);
    }
  }

  final boolean isUpdatable() {
    return options.contains("--update");
  }

  static InputStream open(String file) throws IOException {
    InputStream bytes = new FileInputStream(file);
    return file.endsWith(".gz") ? new GZIPInputStream(bytes) : bytes;
  }

  /** The name by which to tell a file's syntax. What is published as N3 is nearly always Turtle. */
  static String syntaxName(String file) {
    return file.replaceFirst("\\.gz$", "").replaceFirst("\\.n3$", ".ttl");
  }

  /** Loads the classes that a query needs, so that they are in the archive from which later runs start. */
  private static void rehearse(String url) throws IOException {
    String query = """
        SELECT ?p (COUNT(DISTINCT ?s) AS ?n) WHERE {
          { ?s ?p ?o FILTER(REGEX(STR(?o), "a")) } UNION { VALUES ?p { <urn:p> } ?s <urn:p>+ ?o } MINUS { ?s a ?c }
        } GROUP BY ?p ORDER BY ?p LIMIT 9""";
    var request = URI.create(url + "?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8)).toURL().openConnection();
    request.setRequestProperty("Accept", "application/sparql-results+json");
    request.getInputStream().readAllBytes();
  }
}
