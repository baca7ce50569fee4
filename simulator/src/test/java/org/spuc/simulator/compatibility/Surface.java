package org.spuc.simulator.compatibility;

import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.spuc.genco.forecast.Forecaster;
import org.spuc.genco.strategy.BiddingStrategy;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LastDay;
import org.spuc.genco.strategy.LearningStrategy;
import org.spuc.genco.strategy.Observation;
import org.spuc.simulator.BadInputException;
import org.spuc.simulator.Spuc;
import org.spuc.simulator.cli.Main;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The supported Java classes and the command line of the spuc on the class path, as lines of text.
 * A later release may offer more and demand less, but never the reverse.
 *
 * @param offers what a user's program or script may rely on
 * @param demands what it must supply: abstract methods, and required options and parameters
 */
record Surface(SortedSet<String> offers, SortedSet<String> demands) {
  private static final String OFFERS = "offers ";
  private static final String DEMANDS = "demands ";
  private static final List<Class<?>> SUPPORTED =
      List.of(
          Spuc.class,
          Spuc.Result.class,
          BadInputException.class,
          BiddingStrategy.class,
          BiddingStrategy.Situation.class,
          Decision.class,
          LearningStrategy.class,
          Forecaster.class,
          Forecaster.Product.class);

  /** Records that spuc passes in. They may gain components, so their constructors may change. */
  private static final List<Class<?>> PASSED_IN =
      List.of(
          LearningStrategy.Request.class,
          Observation.class,
          Observation.UnitView.class,
          LastDay.class,
          LastDay.Payments.class,
          Forecaster.Situation.class);

  /** Prints the lines that a release keeps as {@code surface.txt}. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    Surface surface = current();
    surface.offers.forEach(line -> System.out.println(OFFERS + line));
    surface.demands.forEach(line -> System.out.println(DEMANDS + line));
  }

  static Surface parse(String text) {
    Surface surface = new Surface(new TreeSet<>(), new TreeSet<>());
    for (String line : text.lines().toList()) {
      SortedSet<String> side = line.startsWith(OFFERS) ? surface.offers : surface.demands;
      side.add(line.substring(line.indexOf(' ') + 1));
    }
    return surface;
  }

  static Surface current() throws ReflectiveOperationException {
    Surface surface = new Surface(new TreeSet<>(), new TreeSet<>());
    SUPPORTED.forEach(surface::addClass);
    PASSED_IN.forEach(surface::addClass);
    CommandLine root = commandLine();
    surface.addCommand(root.getCommandSpec());
    root.getSubcommands().values().forEach(sub -> surface.addCommand(sub.getCommandSpec()));
    return surface;
  }

  /** What a user of the earlier surface would find broken in this one. */
  List<String> breaksSince(Surface earlier) {
    List<String> breaks = new ArrayList<>();
    for (String offer : earlier.offers) {
      if (!offers.contains(offer)) {
        breaks.add("gone: " + offer);
      }
    }
    for (String demand : demands) {
      // A new command may demand what it likes, since no earlier script calls it.
      String owner = demand.substring(0, demand.indexOf(':'));
      if (earlier.offers.contains(owner) && !earlier.demands.contains(demand)) {
        breaks.add("newly demanded: " + demand);
      }
    }
    return breaks;
  }

  private void addClass(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    String owner =
        (type.isInterface() ? "interface " : type.isRecord() ? "record " : "class ")
            + type.getName();
    offers.add(owner);
    if (type.isInterface() && !type.isSealed()) {
      offers.add(owner + ": may be implemented");
    }
    for (Class<?> above = type.getSuperclass(); above != null; above = above.getSuperclass()) {
      offers.add(owner + ": extends " + above.getName());
    }
    if (!PASSED_IN.contains(type)) {
      for (Constructor<?> constructor : type.getConstructors()) {
        offers.add(owner + ": new" + parametersAndThrows(constructor));
      }
    }
    for (Field field : type.getFields()) {
      offers.add(owner + ": " + field.getGenericType().getTypeName() + " " + field.getName());
    }
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith("org.spuc.")) {
        String line =
            "%s: %s%s %s%s"
                .formatted(
                    owner,
                    Modifier.isStatic(method.getModifiers()) ? "static " : "",
                    method.getGenericReturnType().getTypeName(),
                    method.getName(),
                    parametersAndThrows(method));
        offers.add(line);
        if (Modifier.isAbstract(method.getModifiers())) {
          demands.add(line);
        }
      }
    }
  }

  private static String parametersAndThrows(Executable member) {
    String thrown = names(member.getGenericExceptionTypes());
    return "("
        + names(member.getGenericParameterTypes())
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private void addCommand(CommandSpec command) {
    String owner = command.qualifiedName();
    offers.add(owner);
    for (OptionSpec option : command.options()) {
      for (String name : option.names()) {
        addArgument(owner + ": " + name + (option.arity().min() > 0 ? " VALUE" : ""), option);
      }
    }
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      addArgument(owner + ": parameter " + (parameter.index().min() + 1), parameter);
    }
  }

  private void addArgument(String line, ArgSpec argument) {
    offers.add(line);
    if (argument.required()) {
      demands.add(line);
    }
    if (argument.splitRegex().equals(",")) {
      offers.add(line + " may be a comma list");
    }
    if (argument.type().isEnum()) {
      for (Object word : argument.type().getEnumConstants()) {
        offers.add(line + " may be " + word.toString().toLowerCase(Locale.ROOT));
      }
    }
  }

  /** Picocli's model of every command, which {@link Main} keeps to its own package. */
  private static CommandLine commandLine() throws ReflectiveOperationException {
    Class<?> terminal = Class.forName(Main.class.getPackageName() + ".Terminal");
    Constructor<?> newTerminal =
        terminal.getDeclaredConstructor(PrintWriter.class, PrintWriter.class, boolean.class);
    Field commands = Main.class.getDeclaredField("COMMANDS");
    Method build = Main.class.getDeclaredMethod("commandLine", terminal, List.class);
    AccessibleObject.setAccessible(new AccessibleObject[] {newTerminal, commands, build}, true);
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return (CommandLine)
        build.invoke(null, newTerminal.newInstance(nowhere, nowhere, false), commands.get(null));
  }
}
