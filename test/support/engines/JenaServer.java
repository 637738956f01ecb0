import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.apache.jena.query.Dataset;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.query.Syntax;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.tdb2.TDB2Factory;
import org.apache.jena.tdb2.loader.DataLoader;
import org.apache.jena.tdb2.loader.LoaderFactory;

/**
 * A TDB2 database on loopback, for tests and benchmarks: SELECT at /sparql, and PUT of Turtle at /data.
 * Like Fuseki, it keeps working on a query whose client has left.
 *
 * Usage: JenaServer FOLDER [FILE...]
 */
public class JenaServer {
  static final String TSV = "text/tab-separated-values";

  interface Action {
    byte[] run(HttpExchange request) throws IOException;
  }

  public static void main(String[] arguments) throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    Dataset database = TDB2Factory.connectDataset(arguments[0]);
    if (arguments.length > 1) {
      DataLoader loader = LoaderFactory.phasedLoader(database.asDatasetGraph(), (format, values) -> {});
      loader.startBulk();
      loader.load(Arrays.copyOfRange(arguments, 1, arguments.length));
      loader.finishBulk();
    }
    HttpServer http = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 256);
    http.setExecutor(Executors.newFixedThreadPool(8));
    HttpHandler inJson = handler(request -> select(database, parameter(request, "query")));
    http.createContext("/sparql", request -> {
      if (String.valueOf(request.getRequestHeaders().getFirst("Accept")).startsWith(TSV)) stream(database, request);
      else inJson.handle(request);
    });
    http.createContext("/data", handler(request -> replace(database, request)));
    http.start();
    System.out.printf("http://127.0.0.1:%d/sparql%n", http.getAddress().getPort());
  }

  static byte[] select(Dataset database, String sparql) {
    return database.calculateRead(() -> {
      var json = new ByteArrayOutputStream();
      try (var execution = prepare(database, sparql)) {
        ResultSetFormatter.outputAsJSON(json, execution.execSelect());
      }
      return json.toByteArray();
    });
  }

  /** Sends TSV as it is made, as Fuseki does. A failure breaks the connection. */
  static void stream(Dataset database, HttpExchange request) throws IOException {
    String sparql = parameter(request, "query");
    request.getResponseHeaders().add("Content-Type", TSV + "; charset=utf-8");
    request.sendResponseHeaders(200, 0);
    database.executeRead(() -> {
      try (var execution = prepare(database, sparql)) {
        ResultSetFormatter.outputAsTSV(request.getResponseBody(), execution.execSelect());
      }
    });
    request.close();
  }

  static QueryExecution prepare(Dataset database, String sparql) {
    var query = QueryFactory.create(sparql, Syntax.syntaxSPARQL_11);
    return QueryExecution.dataset(database).query(query).timeout(2, TimeUnit.MINUTES).build();
  }

  static byte[] replace(Dataset database, HttpExchange request) {
    database.executeWrite(() -> {
      database.asDatasetGraph().clear();
      RDFDataMgr.read(database, request.getRequestBody(), Lang.TRIG);
    });
    return "{}".getBytes();
  }

  static String parameter(HttpExchange request, String name) throws IOException {
    String form = request.getRequestMethod().equals("GET")
        ? request.getRequestURI().getRawQuery()
        : new String(request.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    return Arrays.stream(form.split("&"))
        .filter(field -> field.startsWith(name + "="))
        .map(field -> URLDecoder.decode(field.substring(name.length() + 1), StandardCharsets.UTF_8))
        .findFirst()
        .orElse("");
  }

  static HttpHandler handler(Action action) {
    return request -> {
      int status = 200;
      byte[] reply;
      try {
        reply = action.run(request);
      } catch (RuntimeException | StackOverflowError failure) {
        status = failure instanceof QueryCancelledException ? 503 : 400;
        reply = String.valueOf(failure).getBytes(StandardCharsets.UTF_8);
      }
      request.getResponseHeaders().add("Content-Type", status == 200 ? "application/sparql-results+json" : "text/plain");
      request.sendResponseHeaders(status, reply.length);
      try (var body = request.getResponseBody()) {
        body.write(reply);
      }
    };
  }
}
