import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.eclipse.rdf4j.common.transaction.IsolationLevels;
import org.eclipse.rdf4j.query.MalformedQueryException;
import org.eclipse.rdf4j.query.QueryInterruptedException;
import org.eclipse.rdf4j.query.resultio.sparqljson.SPARQLResultsJSONWriter;
import org.eclipse.rdf4j.repository.Repository;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.rio.Rio;
import org.eclipse.rdf4j.rio.helpers.BasicParserSettings;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/**
 * RDF4J's memory store and query engine. Its own server is a web application for a servlet container, so this is a
 * small one that answers SELECT queries in JSON, with the same statuses.
 */
public class Server extends Engine {
  private static final int BACKLOG = 256;

  private final Repository repository = new SailRepository(new MemoryStore());

  private record Reply(int status, String type, byte[] body) {
    static Reply text(int status, String text) {
      return new Reply(status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }
  }

  public static void main(String[] arguments) {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    new Server().run(arguments);
  }

  @Override
  String start() throws IOException {
    for (String file : files) load(file);
    HttpServer http = HttpServer.create(new InetSocketAddress(LOOPBACK, port), BACKLOG);
    http.setExecutor(Executors.newCachedThreadPool());
    http.createContext("/", exchange -> send(exchange, answer(parametersOf(exchange))));
    http.start();
    return "http://%s:%d/sparql".formatted(LOOPBACK, http.getAddress().getPort());
  }

  private void load(String file) throws IOException {
    RDFFormat syntax = Rio.getParserFormatForFileName(syntaxName(file)).orElse(RDFFormat.TURTLE);
    try (var connection = repository.getConnection(); var bytes = open(file)) {
      // Published data holds IRIs that are not quite valid, and the other engines load them too.
      connection.getParserConfig().set(BasicParserSettings.VERIFY_URI_SYNTAX, false);
      connection.begin(IsolationLevels.NONE);
      connection.add(bytes, new File(file).toURI().toString(), syntax);
      connection.commit();
    }
  }

  private Reply answer(Map<String, String> parameters) {
    try (var connection = repository.getConnection()) {
      if (parameters.containsKey("update")) {
        if (!isUpdatable()) return Reply.text(403, "The data is read-only.");
        connection.prepareUpdate(parameters.get("update")).execute();
        return Reply.text(200, "Updated.");
      }
      var query = connection.prepareTupleQuery(parameters.getOrDefault("query", ""));
      String seconds = parameters.getOrDefault("timeout", String.valueOf(TimeUnit.MILLISECONDS.toSeconds(TIMEOUT_MS)));
      query.setMaxExecutionTime(Integer.parseInt(seconds));
      var json = new ByteArrayOutputStream();
      query.evaluate(new SPARQLResultsJSONWriter(json));
      return new Reply(200, "application/sparql-results+json", json.toByteArray());
    } catch (QueryInterruptedException timeout) {
      return Reply.text(503, "Query evaluation took too long");
    } catch (MalformedQueryException | IllegalArgumentException malformed) {
      return Reply.text(400, "MALFORMED QUERY: " + malformed.getMessage());
    } catch (RuntimeException | StackOverflowError | AssertionError failure) {
      return Reply.text(500, "Query evaluation error: " + failure);
    }
  }

  /** Those of the address, and those of a form in the body. */
  private static Map<String, String> parametersOf(HttpExchange exchange) throws IOException {
    String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    Map<String, String> parameters = new HashMap<>();
    for (String field : (exchange.getRequestURI().getRawQuery() + "&" + body).split("&")) {
      String[] nameAndValue = field.split("=", 2);
      if (nameAndValue.length == 2) {
        parameters.put(nameAndValue[0], URLDecoder.decode(nameAndValue[1], StandardCharsets.UTF_8));
      }
    }
    return parameters;
  }

  private static void send(HttpExchange exchange, Reply reply) throws IOException {
    exchange.getResponseHeaders().add("Content-Type", reply.type());
    exchange.sendResponseHeaders(reply.status(), reply.body().length);
    try (var body = exchange.getResponseBody()) {
      body.write(reply.body());
    }
  }
}
