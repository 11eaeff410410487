package org.pdae.expression;

import java.lang.invoke.MethodHandles;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.pdae.expression.internal.Compilations;
import org.pdae.expression.internal.HiddenClass;

/** Writes the program of a loop as bytecode, unless that has been done before. */
final class LoopCompiler {
    /** Far more than any one model has. Starting afresh then lets a long-lived process unload the classes. */
    private static final int CACHE_SIZE = 2000;

    private static final Map<IntBuffer, Kernel.Loop> CACHE = new ConcurrentHashMap<>();
    private static final int ARRAYS = 1;
    private static final int UNIFORMS = 2;
    private static final int COUNT = 3;
    private static final int INDEX = 4;

    private final LoopProgram program;
    private final Map<Integer, Integer> valueLocals = new HashMap<>();
    private final Map<Integer, Integer> arrayLocals = new HashMap<>();
    private final HiddenClass<Kernel.Loop> type =
            new HiddenClass<>(MethodHandles.lookup(), Kernel.Loop.class, "([[D[DI)V");
    private final MethodVisitor code = type.code();
    private int nextLocal = INDEX + 1;

    static Kernel.Loop compile(LoopProgram program) {
        if (CACHE.size() > CACHE_SIZE) {
            CACHE.clear();
        }
        return CACHE.computeIfAbsent(program.key(), key -> new LoopCompiler(program).write());
    }

    private LoopCompiler(LoopProgram program) {
        this.program = program;
    }

    private Kernel.Loop write() {
        int sources = program.sources().size();
        for (int value = 0; value < sources; value++) {
            fetchBeforeLoop(value);
        }
        program.stores().forEach(store -> fetchArray(store.array()));
        Label test = new Label();
        Label end = new Label();
        code.visitInsn(Opcodes.ICONST_0);
        code.visitVarInsn(Opcodes.ISTORE, INDEX);
        code.visitLabel(test);
        code.visitVarInsn(Opcodes.ILOAD, INDEX);
        code.visitVarInsn(Opcodes.ILOAD, COUNT);
        code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
        for (int k = 0; k < program.steps().size(); k++) {
            compute(program.steps().get(k));
            keep(sources + k);
        }
        for (LoopProgram.Store store : program.stores()) {
            element(store.array());
            push(store.value());
            code.visitInsn(Opcodes.DASTORE);
        }
        code.visitIincInsn(INDEX, 1);
        code.visitJumpInsn(Opcodes.GOTO, test);
        code.visitLabel(end);
        Compilations.add();
        return type.load();
    }

    private void fetchBeforeLoop(int value) {
        int source = program.sources().get(value);
        if (source >= 0) {
            fetchArray(source);
            return;
        }
        code.visitVarInsn(Opcodes.ALOAD, UNIFORMS);
        code.visitLdcInsn(~source);
        code.visitInsn(Opcodes.DALOAD);
        keep(value);
    }

    private void fetchArray(int array) {
        code.visitVarInsn(Opcodes.ALOAD, ARRAYS);
        code.visitLdcInsn(array);
        code.visitInsn(Opcodes.AALOAD);
        code.visitVarInsn(Opcodes.ASTORE, nextLocal);
        arrayLocals.put(array, nextLocal++);
    }

    private void keep(int value) {
        code.visitVarInsn(Opcodes.DSTORE, nextLocal);
        valueLocals.put(value, nextLocal);
        nextLocal += 2;
    }

    private void element(int array) {
        code.visitVarInsn(Opcodes.ALOAD, Objects.requireNonNull(arrayLocals.get(array)));
        code.visitVarInsn(Opcodes.ILOAD, INDEX);
    }

    private void push(int value) {
        Integer local = valueLocals.get(value);
        if (local != null) {
            code.visitVarInsn(Opcodes.DLOAD, local);
        } else {
            element(program.sources().get(value));
            code.visitInsn(Opcodes.DALOAD);
        }
    }

    private void compute(LoopProgram.Step step) {
        List<Integer> operands = step.operands();
        if (step.op() == Op.MULTIPLY) {
            push(operands.get(0));
            for (int factor : operands.subList(1, operands.size())) {
                push(factor);
                code.visitInsn(Opcodes.DMUL);
            }
            return;
        }
        operands.forEach(this::push);
        switch (step.op()) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            default ->
                code.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        Type.getInternalName(step.op().inJavaMath() ? Math.class : Elementary.class),
                        step.op().method(),
                        "(" + "D".repeat(operands.size()) + ")D",
                        false);
        }
    }
}
