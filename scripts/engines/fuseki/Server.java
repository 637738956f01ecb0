import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.logging.LogCtl;
import org.apache.jena.fuseki.Fuseki;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.fuseki.main.cmds.FusekiMain;
import org.apache.jena.fuseki.system.FusekiLogging;

/** Fuseki's own server, with the arguments of docker-compose.yml. */
public class Server extends Engine {
  private static final String DATASET = "/ds";

  public static void main(String[] arguments) {
    FusekiLogging.setLogging();
    new Server().run(arguments);
  }

  @Override
  String start() {
    List<String> arguments = new ArrayList<>(List.of("--localhost", "--port=" + port, "--ping"));
    arguments.addAll(options);
    if (!has("--timeout")) arguments.add("--timeout=" + TIMEOUT_MS);
    if (!has("--verbose")) LogCtl.setLevel(Fuseki.actionLog, "WARN");
    for (String file : files) arguments.add("--file=" + file);
    // A configuration file names its datasets itself.
    if (!has("--conf")) {
      if (files.isEmpty() && !has("--loc")) arguments.add("--mem");
      arguments.add(DATASET);
    }
    FusekiServer server = FusekiMain.build(arguments.toArray(String[]::new)).start();
    String dataset = server.getDataAccessPointRegistry().accessPoints().get(0).getName();
    return "http://%s:%d%s/sparql".formatted(LOOPBACK, server.getHttpPort(), dataset);
  }

  private boolean has(String option) {
    return options.stream().anyMatch(given -> given.startsWith(option));
  }
}
