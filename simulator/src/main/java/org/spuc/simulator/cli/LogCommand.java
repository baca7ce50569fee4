package org.spuc.simulator.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spuc.protocol.message.Kind;
import org.spuc.protocol.message.Message;
import org.spuc.protocol.message.Topic;
import org.spuc.results.log.LogReader;
import org.spuc.results.log.MessageJson;
import org.spuc.simulator.BadInputException;
import org.spuc.text.Findings;
import org.spuc.text.Names;
import org.spuc.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "log",
    description = "Print a log's messages as JSON lines.",
    footer =
        "%nExample:%n  spuc log results/ieee118/messages.avro --round 1 --kind BidRequest --agent"
            + " A")
final class LogCommand extends Subcommand {
  @Parameters(paramLabel = "LOG", description = "A messages.avro file.")
  Path log;

  @Option(
      names = "--day",
      paramLabel = "N",
      split = ",",
      description = "Only these days of a study.")
  List<Integer> days = new ArrayList<>();

  @Option(names = "--round", paramLabel = "N", split = ",", description = "Only these rounds.")
  List<Integer> rounds = new ArrayList<>();

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      split = ",",
      description = "Only these kinds of message, such as Bid, or topics, such as cuts.")
  List<String> kinds = new ArrayList<>();

  @Option(
      names = "--agent",
      paramLabel = "ID",
      split = ",",
      description = "Only what these send or are sent: iso, worker or a GENCO's id.")
  List<String> agents = new ArrayList<>();

  @Override
  int execute() {
    List<String> known =
        Stream.concat(
                Stream.of(Kind.UNDECODABLE.wireName()),
                Arrays.stream(Topic.values())
                    .flatMap(
                        topic ->
                            Stream.concat(
                                Stream.of(topic.name().toLowerCase(Locale.ROOT)),
                                topic.kinds().stream().map(Kind::wireName))))
            .toList();
    Set<String> wanted = kinds.stream().map(Names::key).collect(Collectors.toSet());
    for (String kind : kinds) {
      if (known.stream().noneMatch(name -> Names.key(name).equals(Names.key(kind)))) {
        throw new BadInputException(
            "--kind: " + Findings.quote(kind) + " is not one of " + String.join(", ", known));
      }
    }
    Set<String> topics =
        Arrays.stream(Topic.values())
            .filter(topic -> wanted.contains(Names.key(topic.name())))
            .map(Topic::kafkaName)
            .collect(Collectors.toSet());
    if (days.stream().anyMatch(day -> day < 1)) {
      throw new BadInputException("--day: days count from 1");
    }
    AtomicInteger lastDay = new AtomicInteger();
    LogReader.read(
        log,
        entry -> {
          Message message = entry.message();
          lastDay.accumulateAndGet(message.day(), Math::max);
          if ((days.isEmpty() || days.contains(message.day()))
              && (rounds.isEmpty() || rounds.contains(message.round()))
              && (agents.isEmpty()
                  || agents.contains(message.sender())
                  || agents.contains(message.recipient()))
              && (wanted.isEmpty()
                  || wanted.contains(Names.key(message.kind()))
                  || topics.contains(Topic.named(entry.topic()).kafkaName()))) {
            terminal.out().append(MessageJson.line(entry)).append('\n').flush();
          }
        });
    for (int day : days) {
      if (day > lastDay.get()) {
        throw new BadInputException(
            "--day: there is no day " + day + " in a log of " + Words.count(lastDay.get(), "day"));
      }
    }
    return Exit.DONE;
  }
}
