package dev.foamline.ops.systemtests.released;

import com.tngtech.archunit.core.domain.JavaClass;
import dev.foamline.ops.systemtests.ProductClasses;
import dev.foamline.topologies.QualityTopology;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.data.RecordBuilder;
import org.apache.avro.specific.SpecificRecord;

/** The public and protected signatures of {@code physics}, {@code schemas} and {@link QualityTopology}. */
final class JavaApiContract {
    /** Avro generates these for every record. They are Avro's interface rather than ours. */
    private static final Set<String> AVRO_PLUMBING = Set.of(
            "SCHEMA$",
            "get",
            "put",
            "getSchema",
            "getSpecificData",
            "readExternal",
            "writeExternal",
            "hasCustomCoders",
            "customEncode",
            "customDecode");

    private static final Set<String> METHODS_OF_EVERY_OBJECT = Set.of("equals(Object)", "hashCode()", "toString()");

    private JavaApiContract() {}

    static ReleaseContract describe() {
        ReleaseContract contract = new ReleaseContract();
        ProductClasses.ALL.stream()
                .filter(JavaClass.Predicates.resideInAnyPackage("dev.foamline.physics..", "dev.foamline.schemas.."))
                .map(JavaClass::reflect)
                .filter(JavaApiContract::isVisible)
                .forEach(type -> add(contract, type));
        add(contract, QualityTopology.class);
        return contract;
    }

    private static void add(ReleaseContract contract, Class<?> type) {
        String subject = type.getName();
        boolean generated = SpecificRecord.class.isAssignableFrom(type) || RecordBuilder.class.isAssignableFrom(type);
        contract.offers(subject, (kind(type) + " " + typeParameters(type.getTypeParameters())).strip());
        supertypes(type)
                .filter(parent -> !parent.equals(Object.class))
                .forEach(parent -> contract.offers(subject, "is a " + name(parent)));

        // A schema that gains a field changes its generated constructor. Builders are the stable way to make a record.
        List<Constructor<?>> constructors = Stream.of(type.getDeclaredConstructors())
                .filter(constructor -> !generated && isVisible(constructor))
                .toList();
        constructors.forEach(constructor -> contract.offers(subject, signature(constructor, "new")));

        boolean extensible = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface() || !constructors.isEmpty());
        if (extensible) {
            contract.offers(subject, "can be extended");
        }
        if (!constructors.isEmpty() && !Modifier.isAbstract(type.getModifiers())) {
            contract.offers(subject, "can be instantiated");
        }
        members(type)
                .filter(member -> !(generated && AVRO_PLUMBING.contains(member.getName())))
                .forEach(member -> add(contract, subject, member, extensible));
    }

    private static void add(ReleaseContract contract, String subject, Member member, boolean extensible) {
        int modifiers = member.getModifiers();
        if (member instanceof Field field) {
            String declaration = prefix(field) + name(field.getGenericType()) + " " + field.getName();
            contract.offers(subject, declaration + (Modifier.isFinal(modifiers) ? "" : ", writable"));
        } else if (member instanceof Method method
                && !METHODS_OF_EVERY_OBJECT.contains(method.getName() + parameters(method))) {
            String signature = signature(method, name(method.getGenericReturnType()) + " " + method.getName());
            contract.offers(subject, signature);
            if (extensible && Modifier.isAbstract(modifiers)) {
                contract.requires(subject, "subclasses to implement " + signature);
            } else if (extensible && Modifier.isFinal(modifiers)) {
                contract.requires(subject, "subclasses not to override " + signature);
            }
        }
    }

    /** With those inherited from our own classes, so that moving a member up to a superclass is no break. */
    private static Stream<Member> members(Class<?> type) {
        return Stream.<Member[]>of(
                        type.getFields(), type.getDeclaredFields(), type.getMethods(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member) && !member.isSynthetic())
                .filter(member -> member.getDeclaringClass().getName().startsWith("dev.foamline."));
    }

    private static Stream<Type> supertypes(Class<?> type) {
        return Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .flatMap(parent ->
                        parent instanceof Class<?> plain && plain.getName().startsWith("dev.foamline.")
                                ? Stream.concat(Stream.of(parent).filter(each -> isVisible(plain)), supertypes(plain))
                                : Stream.of(parent));
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return "interface";
        }
        return type.isMemberClass() && !Modifier.isStatic(type.getModifiers()) ? "inner class" : "class";
    }

    private static String signature(Executable executable, String name) {
        String checked = Stream.of(executable.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .map(JavaApiContract::name)
                .sorted()
                .collect(Collectors.joining(", "));
        return prefix(executable)
                + typeParameters(executable.getTypeParameters())
                + name
                + parameters(executable)
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String parameters(Executable executable) {
        String list = Stream.of(executable.getGenericParameterTypes())
                .map(JavaApiContract::name)
                .collect(Collectors.joining(", "));
        return "(" + (executable.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        if (variables.length == 0) {
            return "";
        }
        return Stream.of(variables)
                .map(variable -> Stream.of(variable.getBounds())
                        .map(JavaApiContract::name)
                        .collect(Collectors.joining(" & ", variable.getName() + " extends ", "")))
                .collect(Collectors.joining(", ", "<", "> "));
    }

    private static String prefix(Member member) {
        String modifiers = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        return modifiers.isEmpty() ? "" : modifiers + " ";
    }

    /** Without the commonest prefixes, which would be half of the record. */
    private static String name(Type type) {
        return type.getTypeName().replaceAll("java\\.(lang|util)\\.(?=[A-Z])|dev\\.foamline\\.(schemas\\.)?", "");
    }

    private static boolean isVisible(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                .allMatch(each -> isVisible(each.getModifiers()));
    }

    private static boolean isVisible(Member member) {
        return isVisible(member.getModifiers());
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
