package org.spuc.simulator.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.spuc.results.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code spuc} command. */
@Command(
    name = "spuc",
    description =
        "Simulates a day-ahead electricity market in which GENCOs commit their own units and the"
            + " ISO keeps the grid secure.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExample:%n  spuc run examples/ieee118",
      "%nspuc COMMAND --help describes a command.",
      "Exit status: 0 done, 1 failure, 2 bad input, 3 insecure or a difference found."
    })
public final class Main {
  private static final Duration CLEAN_UP = Duration.ofSeconds(8);
  private static final Duration LAST_RESULT = Duration.ofMinutes(10);

  static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          RunCommand.class,
          BidCommand.class,
          CentralCommand.class,
          VerifyCommand.class,
          CheckCommand.class,
          CompareCommand.class,
          InitCommand.class,
          ImportCommand.class,
          GenerateCommand.class,
          StressCommand.class,
          FlowsCommand.class,
          ReplayCommand.class,
          LogCommand.class,
          BrokerCommand.class,
          IsoCommand.class,
          WorkerCommand.class,
          GencoCommand.class,
          RecordCommand.class,
          AclsCommand.class,
          CompletionCommand.class);

  private static volatile boolean stopping;
  private static volatile boolean writingResult;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  /**
   * Runs a command and ends the process, without waiting for a solver or a temporary broker to
   * stop.
   */
  public static void main(String[] arguments) {
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    CountDownLatch done = new CountDownLatch(1);
    Thread main = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(main, done)));
    int status = Exit.FAILURE;
    try {
      status = run(arguments, out, err, Boolean.getBoolean("spuc.terminal"));
    } catch (Error e) {
      err.println("error: unexpected failure: " + e);
    }
    out.flush();
    err.flush();
    done.countDown();
    if (!stopping) {
      System.exit(status);
    }
  }

  /**
   * On Ctrl-C, gives the command time to clean up. The wait is limited, because a thread inside a
   * native solver does not notice an interrupt.
   */
  private static void stop(Thread main, CountDownLatch done) {
    stopping = true;
    main.interrupt();
    try {
      if (!done.await(CLEAN_UP.toMillis(), TimeUnit.MILLISECONDS) && writingResult) {
        done.await(LAST_RESULT.toMillis(), TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Lets a command that has heard Ctrl-C take the time to write what it has. */
  static void waitForResult() {
    writingResult = true;
  }

  static boolean stopping() {
    return stopping;
  }

  static int run(String[] arguments, PrintWriter out, PrintWriter err, boolean interactive) {
    // Reading a command's annotations takes time, so only the one that is named is read.
    List<Class<? extends Subcommand>> named =
        COMMANDS.stream()
            .filter(
                command ->
                    arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
            .toList();
    return commandLine(new Terminal(out, err, interactive), named.isEmpty() ? COMMANDS : named)
        .setOut(out)
        .setErr(err)
        .execute(arguments);
  }

  static CommandLine commandLine(Terminal terminal, List<Class<? extends Subcommand>> commands) {
    CommandLine line =
        new CommandLine(
            new Main(),
            new CommandLine.IFactory() {
              @Override
              public <K> K create(Class<K> type) throws Exception {
                return type == Terminal.class
                    ? type.cast(terminal)
                    : CommandLine.defaultFactory().create(type);
              }
            });
    commands.forEach(line::addSubcommand);
    line.getCommandSpec().version("spuc " + Version.NUMBER);
    line.getSubcommands()
        .values()
        .forEach(
            command ->
                command
                    .getCommandSpec()
                    .usageMessage()
                    .sortOptions(false)
                    .abbreviateSynopsis(true)
                    .longOptionsMaxWidth(30)
                    .width(100));
    return line.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }
}
