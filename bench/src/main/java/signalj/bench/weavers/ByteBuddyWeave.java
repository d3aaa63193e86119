package signalj.bench.weavers;

import static net.bytebuddy.matcher.ElementMatchers.any;
import static net.bytebuddy.matcher.ElementMatchers.isAnnotatedWith;
import static net.bytebuddy.matcher.ElementMatchers.named;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import net.bytebuddy.ClassFileVersion;
import net.bytebuddy.asm.MemberSubstitution;
import net.bytebuddy.asm.MemberSubstitution.Substitution.Chain.Step;
import net.bytebuddy.build.EntryPoint;
import net.bytebuddy.build.Plugin;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.ClassFileLocator;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.dynamic.scaffold.MethodGraph;
import net.bytebuddy.dynamic.scaffold.inline.MethodNameTransformer;

/** Has the engine of Byte Buddy's build plugins intercept each read and write of a signal field. */
public final class ByteBuddyWeave implements Plugin {
  /** Stands for the runtime. */
  public static void accessed() {}

  /**
   * Any class may use a signal. The few records are left out, since the substitution fails on them.
   */
  @Override
  public boolean matches(TypeDescription type) {
    return !type.isRecord();
  }

  @Override
  public DynamicType.Builder<?> apply(
      DynamicType.Builder<?> builder, TypeDescription type, ClassFileLocator locator) {
    return builder.visit(
        MemberSubstitution.relaxed()
            // The default would resolve every call as well, which takes most of the time.
            .with(MethodGraph.Compiler.ForDeclaredMethods.INSTANCE)
            .field(isAnnotatedWith(named("signalj.Signal")))
            .replaceWithChain(
                new Step.ForInvocation.Factory(
                    TypeDescription.ForLoadedType.of(ByteBuddyWeave.class)
                        .getDeclaredMethods()
                        .filter(named("accessed"))
                        .getOnly(),
                    Map.of()),
                Step.OfOriginalExpression.INSTANCE)
            .on(any()));
  }

  @Override
  public void close() {}

  /** Weaves one directory into another, on all cores. In place, its threads would collide. */
  public static void main(String[] arguments) throws IOException {
    Engine.Default.of(
            EntryPoint.Default.DECORATE,
            ClassFileVersion.ofThisVm(),
            MethodNameTransformer.Suffixing.withRandomSuffix())
        .with(ClassFileLocator.ForClassLoader.ofSystemLoader())
        .with(
            new Engine.Dispatcher.ForParallelTransformation.WithThrowawayExecutorService.Factory(
                Runtime.getRuntime().availableProcessors()))
        .apply(
            new Engine.Source.ForFolder(new File(arguments[0])),
            new Engine.Target.ForFolder(new File(arguments[1])),
            new Factory.Simple(new ByteBuddyWeave()));
  }
}
