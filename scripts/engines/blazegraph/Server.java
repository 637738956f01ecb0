import com.bigdata.journal.IIndexManager;
import com.bigdata.rdf.sail.BigdataSail;
import com.bigdata.rdf.sail.BigdataSailRepository;
import com.bigdata.rdf.sail.webapp.BigdataRDFServletContextListener;
import com.bigdata.rdf.sail.webapp.RESTServlet;
import java.io.File;
import java.net.InetSocketAddress;
import java.util.Properties;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.openrdf.repository.RepositoryConnection;
import org.openrdf.rio.RDFFormat;

/** Blazegraph's own SPARQL servlet, over triples without inference, as at Wikidata. */
public class Server extends Engine {
  /** Held here because it closes the store when it is collected as garbage. */
  private static BigdataSail sail;

  public static void main(String[] arguments) {
    System.setProperty("com.bigdata.Banner.quiet", "true");
    System.setProperty("com.bigdata.jmx.log4j.disable", "true");
    new Server().run(arguments);
  }

  @Override
  String start() throws Exception {
    var context = new ServletContextHandler();
    context.setAttribute(IIndexManager.class.getName(), load());
    context.setInitParameter("namespace", "kb");
    context.setInitParameter("queryTimeout", String.valueOf(TIMEOUT_MS));
    context.setInitParameter("readOnly", String.valueOf(!isUpdatable()));
    context.setMaxFormContentSize(Integer.MAX_VALUE);
    context.addEventListener(new BigdataRDFServletContextListener());
    context.addServlet(RESTServlet.class, "/");
    var jetty = new org.eclipse.jetty.server.Server(new InetSocketAddress(LOOPBACK, port));
    jetty.setHandler(context);
    jetty.start();
    return "http://%s:%d/sparql".formatted(LOOPBACK, ((ServerConnector) jetty.getConnectors()[0]).getLocalPort());
  }

  private IIndexManager load() throws Exception {
    var properties = new Properties();
    properties.setProperty("com.bigdata.journal.AbstractJournal.bufferMode", "MemStore");
    properties.setProperty("com.bigdata.journal.Journal.collectPlatformStatistics", "false");
    properties.setProperty("com.bigdata.rdf.sail.truthMaintenance", "false");
    properties.setProperty("com.bigdata.rdf.store.AbstractTripleStore.axiomsClass", "com.bigdata.rdf.axioms.NoAxioms");
    properties.setProperty("com.bigdata.rdf.store.AbstractTripleStore.justify", "false");
    properties.setProperty("com.bigdata.rdf.store.AbstractTripleStore.textIndex", String.valueOf(options.contains("--text")));
    sail = new BigdataSail(properties);
    var repository = new BigdataSailRepository(sail);
    repository.initialize();
    RepositoryConnection connection = repository.getConnection();
    connection.begin();
    for (String file : files) {
      // N-Triples are Turtle too, and this version's own reader of them takes only ASCII.
      RDFFormat syntax = RDFFormat.forFileName(syntaxName(file).replaceFirst("\\.nt$", ".ttl"), RDFFormat.TURTLE);
      try (var bytes = open(file)) {
        connection.add(bytes, new File(file).toURI().toString(), syntax);
      }
    }
    connection.commit();
    connection.close();
    return sail.getIndexManager();
  }
}
