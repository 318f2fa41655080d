package org.undula.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.URI;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.undula.geodesy.UndulaException;
import org.undula.service.http.Inbound;
import org.undula.service.http.Refusal;

/**
 * Who may use the server.
 *
 * @param host the address to listen on
 * @param isPublic whether anyone who can reach it may use it
 * @param base the address by which clients know it, behind a proxy
 * @param origins the sites whose pages may call it; * for any
 * @param publicGeoids whether named geoids can be read without the token
 */
public record Access(
    InetAddress host,
    Optional<String> token,
    boolean isPublic,
    Optional<URI> base,
    Set<String> origins,
    boolean publicGeoids) {
  public static final Access LOOPBACK =
      new Access(
          InetAddress.getLoopbackAddress(),
          Optional.empty(),
          false,
          Optional.empty(),
          Set.of(),
          false);

  private static final int SHORTEST_TOKEN = 16;
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)])(:\\d+)?");

  public Access {
    if (publicGeoids && token.isEmpty()) {
      throw UndulaException.of(
          "--public-geoids keeps computing behind a token. Set one in UNDULA_TOKEN.");
    }
    if (token.isPresent() && isPublic) {
      throw UndulaException.of("A server with a token is not public. Drop the token or --public.");
    }
    if ((!host.isLoopbackAddress() || base.isPresent()) && token.isEmpty() && !isPublic) {
      throw UndulaException.of(
          "With --host or --base-url, others can reach the server. Set a token in UNDULA_TOKEN, or"
              + " say --public.");
    }
    if (token.filter(secret -> secret.length() < SHORTEST_TOKEN).isPresent()) {
      throw UndulaException.of(
          "The token is too short. Give %d characters or more.", SHORTEST_TOKEN);
    }
    if (base.filter(address -> !address.toString().matches("https?://[^/?#@]+(/[^?#]*)?"))
        .isPresent()) {
      throw UndulaException.of(
          "--base-url is not a plain address. Write it as https://example.org/undula.");
    }
    if (!origins.stream().allMatch(origin -> origin.matches("\\*|https?://[^/?#@\\s]+"))) {
      throw UndulaException.of(
          "--allow-origin takes a site with no path. Write it as https://example.org.");
    }
    if (origins.contains("*") && token.isEmpty() && !isPublic) {
      throw UndulaException.of(
          "--allow-origin '*' lets every site use the server. Name the sites, or say --public.");
    }
  }

  /** Throws a refusal unless the request may be answered. */
  void check(Inbound request, boolean forReaders) {
    // Another site can point its own name at 127.0.0.1, and is then the same origin to a browser.
    if (token.isEmpty() && !isPublic && !LOOPBACK_NAME.matcher(request.header("host")).matches()) {
      throw Refusal.of(
          403, "This server answers only as localhost. Behind a proxy, start it with --base-url.");
    }
    if (isFromAnotherSite(request) && !admits(request.header("origin")) && acts(request)) {
      throw Refusal.of(
          403,
          "Another site's page may not use this server. Have that site listed with"
              + " --allow-origin.");
    }
    if (token.isPresent()
        && !request.path().equals("/health")
        && !(publicGeoids && forReaders)
        && !MessageDigest.isEqual(
            credential(request.header("authorization")), token.get().getBytes(UTF_8))) {
      throw new Refusal(
          401,
          "This server needs its token. Send it as a Bearer token, or as the password of any user"
              + " name.",
          Map.of("WWW-Authenticate", "Basic realm=\"Undula\", charset=\"UTF-8\""));
    }
  }

  boolean admits(String origin) {
    return !origin.isEmpty() && (origins.contains("*") || origins.contains(origin));
  }

  private static boolean isFromAnotherSite(Inbound request) {
    String site = request.header("sec-fetch-site");
    if (!site.isEmpty()) {
      return !Set.of("same-origin", "none").contains(site);
    }
    String from = request.header(request.header("origin").isEmpty() ? "referer" : "origin");
    return !from.isEmpty()
        && !authority(from).equalsIgnoreCase(request.header("host"))
        && !authority(from).equalsIgnoreCase(authority(request.base()));
  }

  private static String authority(String address) {
    return address.replaceFirst("(?s)^\\w+://([^/]*).*", "$1");
  }

  /** WPS starts and stops jobs by GET too. */
  private static boolean acts(Inbound request) {
    return !request.method().equals("GET")
        || Set.of("execute", "dismiss")
            .contains(request.parameters().getOrDefault("request", "").toLowerCase(Locale.ROOT));
  }

  private static byte[] credential(String authorization) {
    String[] words = authorization.strip().split(" +", 2);
    if (words.length == 2 && words[0].equalsIgnoreCase("Basic")) {
      try {
        return new String(Base64.getDecoder().decode(words[1]), UTF_8)
            .replaceFirst("^[^:]*:", "")
            .getBytes(UTF_8);
      } catch (IllegalArgumentException e) {
        return new byte[0];
      }
    }
    return (words.length == 2 && words[0].equalsIgnoreCase("Bearer") ? words[1] : "")
        .getBytes(UTF_8);
  }
}
