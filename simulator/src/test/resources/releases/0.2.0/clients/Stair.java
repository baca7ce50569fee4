import java.util.Map;
import org.spuc.genco.strategy.Decision;
import org.spuc.genco.strategy.LearningStrategy;

/** Adds a tenth to the markup of its first unit after each day on which that unit ran. */
public final class Stair implements LearningStrategy {
  @Override
  public String name() {
    return "stair";
  }

  @Override
  public Decision decide(Request request) {
    String unit = request.observation().units().get(0).unit();
    int steps = request.state().isEmpty() ? 0 : Integer.parseInt(request.state());
    if (request.lastDay() != null && request.lastDay().outputMwh().get(unit) > 0) {
      steps++;
    }
    return new Decision(String.valueOf(steps), 0, 0, Map.of(unit, steps / 10.0), Map.of());
  }
}
