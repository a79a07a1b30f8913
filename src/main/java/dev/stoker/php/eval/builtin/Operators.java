package dev.stoker.php.eval.builtin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.php.value.Casts;
import dev.stoker.php.value.PhpArray;
import dev.stoker.php.value.PhpSerializer;
import dev.stoker.php.value.PhpValue;
import dev.stoker.php.value.PhpValue.Bool;
import dev.stoker.php.value.PhpValue.Int;
import dev.stoker.php.value.PhpValue.Null;
import dev.stoker.php.value.PhpValue.Real;
import dev.stoker.php.value.PhpValue.Text;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** PHP 8's operators on values. A result is empty where PHP would throw or warn, or where an operand is unknown. */
public final class Operators {
    private static final int MAX_TEXT_LENGTH = 1 << 20;

    private Operators() {}

    public static Optional<PhpValue> binary(String operator, PhpValue left, PhpValue right) {
        if (operator.equals("+") && left instanceof PhpArray first && right instanceof PhpArray second) {
            Map<String, PhpValue> union = new LinkedHashMap<>(first.entries());
            second.entries().forEach(union::putIfAbsent);
            return Optional.of(new PhpArray(union));
        }
        if (left.firstUnknown().isPresent() || right.firstUnknown().isPresent()) {
            return Optional.empty();
        }
        return switch (operator) {
            case "." ->
                Casts.toText(left)
                        .flatMap(first -> Casts.toText(right).map(first::concat))
                        .filter(text -> text.length() <= MAX_TEXT_LENGTH)
                        .map(Text::new);
            case "===" -> Optional.of(new Bool(identical(left, right)));
            case "!==" -> Optional.of(new Bool(!identical(left, right)));
            case "xor" -> Optional.of(new Bool(!Casts.toBoolean(left).equals(Casts.toBoolean(right))));
            case "==", "!=", "<>", "<", "<=", ">", ">=", "<=>" ->
                compare(left, right).map(sign -> judge(operator, sign));
            default -> arithmetic(operator, left, right);
        };
    }

    public static Optional<PhpValue> unary(String operator, PhpValue value) {
        return switch (operator) {
            case "!" -> Casts.toBoolean(value).map(truth -> new Bool(!truth));
            case "-" -> arithmetic("*", value, new Int(-1));
            case "+" -> arithmetic("*", value, new Int(1));
            case "~" -> value instanceof Int whole ? Optional.of(new Int(~whole.value())) : Optional.empty();
            default -> Optional.empty();
        };
    }

    public static Optional<PhpValue> cast(String type, PhpValue value) {
        return switch (type) {
            case "int", "integer" -> Casts.toLong(value).map(Int::new);
            case "float", "double" -> Casts.toDouble(value).map(Real::new);
            case "bool", "boolean" -> Casts.toBoolean(value).map(Bool::new);
            case "string" -> Casts.toText(value).map(Text::new);
            case "array" ->
                Optional.of(
                        value instanceof PhpArray || value instanceof PhpValue.Unknown
                                ? value
                                : PhpArray.list(value instanceof Null ? List.of() : List.of(value)));
            default -> Optional.empty();
        };
    }

    private static boolean identical(PhpValue left, PhpValue right) {
        if (left instanceof Real first && right instanceof Real second) {
            return first.value() == second.value();
        }
        // Unlike equals, the serialised form minds the order of keys.
        return PhpSerializer.serialize(left).equals(PhpSerializer.serialize(right));
    }

    private static PhpValue judge(String operator, int sign) {
        return switch (operator) {
            case "==" -> new Bool(sign == 0);
            case "<" -> new Bool(sign < 0);
            case "<=" -> new Bool(sign <= 0);
            case ">" -> new Bool(sign > 0);
            case ">=" -> new Bool(sign >= 0);
            case "<=>" -> new Int(Integer.signum(sign));
            default -> new Bool(sign != 0);
        };
    }

    private static Optional<Integer> compare(PhpValue left, PhpValue right) {
        boolean nullAgainstOther =
                (left instanceof Null || right instanceof Null) && !(left instanceof Text || right instanceof Text);
        if (left instanceof Bool || right instanceof Bool || nullAgainstOther) {
            return Casts.toBoolean(left).flatMap(first -> Casts.toBoolean(right).map(first::compareTo));
        }
        if (Casts.isNumeric(left) && Casts.isNumeric(right)) {
            if (Casts.toNumber(left).orElseThrow() instanceof Int first
                    && Casts.toNumber(right).orElseThrow() instanceof Int second) {
                return Optional.of(Long.compare(first.value(), second.value()));
            }
            // Adding zero turns -0.0 into 0.0.
            return Optional.of(Double.compare(real(left) + 0.0, real(right) + 0.0));
        }
        return Casts.toText(left)
                .flatMap(first -> Casts.toText(right)
                        .map(second -> Arrays.compareUnsigned(first.getBytes(UTF_8), second.getBytes(UTF_8))));
    }

    private static Optional<PhpValue> arithmetic(String operator, PhpValue left, PhpValue right) {
        if (!isNumber(left) || !isNumber(right)) {
            return Optional.empty();
        }
        if (Casts.toNumber(left).orElseThrow() instanceof Int first
                && Casts.toNumber(right).orElseThrow() instanceof Int second
                && !(left instanceof Text && right instanceof Text && "&|^".contains(operator))) {
            Optional<BigInteger> exact = whole(operator, first.value(), second.value());
            if (exact.isPresent() && exact.get().bitLength() < Long.SIZE) {
                return Optional.of(new Int(exact.get().longValue()));
            }
        }
        return fractional(operator, real(left), real(right)).map(Real::new);
    }

    private static Optional<BigInteger> whole(String operator, long left, long right) {
        BigInteger first = BigInteger.valueOf(left);
        BigInteger second = BigInteger.valueOf(right);
        boolean small = right >= 0 && right < Long.SIZE;
        return Optional.ofNullable(
                switch (operator) {
                    case "+" -> first.add(second);
                    case "-" -> first.subtract(second);
                    case "*" -> first.multiply(second);
                    case "/" -> right != 0 && left % right == 0 ? first.divide(second) : null;
                    case "%" -> right != 0 ? first.remainder(second) : null;
                    case "**" -> small ? first.pow((int) right) : null;
                    case "&" -> first.and(second);
                    case "|" -> first.or(second);
                    case "^" -> first.xor(second);
                    case "<<" -> small ? BigInteger.valueOf(left << right) : null;
                    case ">>" -> small ? BigInteger.valueOf(left >> right) : null;
                    default -> null;
                });
    }

    private static Optional<Double> fractional(String operator, double left, double right) {
        return switch (operator) {
            case "+" -> Optional.of(left + right);
            case "-" -> Optional.of(left - right);
            case "*" -> Optional.of(left * right);
            case "/" -> right == 0 ? Optional.empty() : Optional.of(left / right);
            case "**" -> Optional.of(Math.pow(left, right)).filter(power -> Math.abs(right) < Long.SIZE);
            default -> Optional.empty();
        };
    }

    private static boolean isNumber(PhpValue value) {
        return Casts.isNumeric(value) || value instanceof Bool || value instanceof Null;
    }

    private static double real(PhpValue number) {
        return Casts.toDouble(number).orElseThrow();
    }
}
