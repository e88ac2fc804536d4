package io.mipsbridge.it;

import java.util.UUID;

/** The project's image, built by the documented commands under a name of its own. */
final class Image implements AutoCloseable {
  /** Names a base to use instead of one made of this machine's Java. */
  private static final String BASE_VARIABLE = "MIPSBRIDGE_TEST_BASE";

  private final String name = "mipsbridge-test-" + UUID.randomUUID();
  private final String ownBase = name + ":base";

  Image() {
    String base = System.getenv().getOrDefault(BASE_VARIABLE, ownBase);
    try {
      if (base.equals(ownBase)) {
        inProject(Project.file("docker/make-base").toString(), base);
      }
      inProject(
          "docker",
          "build",
          "-f",
          "docker/Dockerfile",
          "--build-arg",
          "BASE=" + base,
          "-t",
          name,
          ".");
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  String name() {
    return name;
  }

  private static void inProject(String... command) {
    Child.outputOf(new ProcessBuilder(command).directory(Project.file("").toFile()));
  }

  @Override
  public void close() {
    Child.run(new ProcessBuilder("docker", "rmi", "--force", name, ownBase));
  }
}
