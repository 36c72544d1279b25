package org.mfbsdft.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mfbsdft.internal.parallel.Start;

/** Headless Chromium behind a chromedriver of its own on loopback. It can resolve no host. */
final class Browser implements AutoCloseable {
  private static final Path DRIVER = Path.of("/usr/bin/chromedriver");
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--no-sandbox",
          "--disable-gpu",
          "--disable-dev-shm-usage",
          "--disable-background-networking",
          "--disable-component-update",
          "--no-proxy-server",
          "--host-resolver-rules=MAP * ~NOTFOUND",
          "--remote-debugging-pipe");

  private final HttpClient http =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();
  private final Process driver;
  private String address = "";

  Browser() throws IOException {
    Start.require(DRIVER);
    driver = new ProcessBuilder(DRIVER.toString(), "--port=0").redirectErrorStream(true).start();
  }

  /** Opens a page in a window of this size. */
  void open(Path page, int width, int height) throws IOException, InterruptedException {
    if (address.isEmpty()) {
      connect();
    }
    Map<String, Object> metrics =
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false);
    post(
        "/goog/cdp/execute",
        Map.of("cmd", "Emulation.setDeviceMetricsOverride", "params", metrics));
    post("/url", Map.of("url", page.toUri().toString()));
  }

  /** The value of an expression, once the page has been drawn. */
  JsonNode value(String expression) throws IOException, InterruptedException {
    String script =
        "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0]("
            + expression
            + ")))";
    return post("/execute/async", Map.of("script", script, "args", List.of()));
  }

  /** Moves the mouse to some pixels from the centre of an element. */
  void point(String id, int right, int down) throws IOException, InterruptedException {
    mouse(List.of(move(id, right, down)));
  }

  /** Presses the mouse on the centre of an element, and lets go some pixels further down. */
  void drag(String id, int down) throws IOException, InterruptedException {
    mouse(
        List.of(
            move(id, 0, 0),
            Map.of("type", "pointerDown", "button", 0),
            move(id, 0, down),
            Map.of("type", "pointerUp", "button", 0)));
  }

  void click(String id) throws IOException, InterruptedException {
    drag(id, 0);
  }

  /** The console's messages since the last call. */
  List<String> console() throws IOException, InterruptedException {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  /** The addresses that were asked for since the last call, but for inline data. */
  List<String> requests() throws IOException, InterruptedException {
    List<String> addresses = new ArrayList<>();
    for (String text : post("/se/log", Map.of("type", "performance")).findValuesAsText("message")) {
      JsonNode event = JSON.readTree(text).path("message");
      String url = event.at("/params/request/url").asText();
      if (event.path("method").asText().equals("Network.requestWillBeSent")
          && !url.startsWith("data:")) {
        addresses.add(url);
      }
    }
    return addresses;
  }

  @Override
  public void close() throws IOException {
    try {
      if (address.contains("/session/")) {
        send(HttpRequest.newBuilder(URI.create(address)).DELETE());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
      http.close();
    }
  }

  private void connect() throws IOException, InterruptedException {
    BufferedReader output = driver.inputReader(StandardCharsets.UTF_8);
    Matcher started = Pattern.compile("successfully on port (\\d+)").matcher("");
    while (!started.find()) {
      started.reset(Objects.requireNonNull(output.readLine(), "chromedriver did not start"));
    }
    address = "http://127.0.0.1:" + started.group(1) + "/session";
    Map<String, Object> wishes =
        Map.of(
            "goog:chromeOptions", Map.of("args", FLAGS),
            "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    JsonNode session = post("", Map.of("capabilities", Map.of("alwaysMatch", wishes)));
    address += "/" + session.path("sessionId").asText();
    post("/url", Map.of("url", "about:blank"));
    requests();
  }

  private Map<String, Object> move(String id, int right, int down)
      throws IOException, InterruptedException {
    JsonNode element = value("document.getElementById('" + id + "')");
    return Map.of("type", "pointerMove", "origin", element, "x", right, "y", down, "duration", 0);
  }

  private void mouse(List<Map<String, Object>> steps) throws IOException, InterruptedException {
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", "pointer", "id", "mouse", "actions", steps))));
  }

  private JsonNode post(String command, Object body) throws IOException, InterruptedException {
    return send(
        HttpRequest.newBuilder(URI.create(address + command))
            .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body))));
  }

  private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> response =
        http.send(
            request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString());
    assertEquals(200, response.statusCode(), response.body());
    return JSON.readTree(response.body()).path("value");
  }
}
