using System.Reflection;
using System.Reflection.Emit;

namespace ConnectFour.Tests.Library;

/// <summary>Finds the types that a compiled type mentions: in its bases, fields and signatures, and in its instructions.</summary>
internal static class TypeUses
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null))
        .ToDictionary(code => code.Value, code => code.OperandType);

    public static IEnumerable<Type> Of(Type type)
    {
        var members = type.GetMembers(Declared);
        MemberInfo[] mentioned =
        [
            type.BaseType,
            .. type.GetInterfaces(),
            .. members,
            .. members.OfType<MethodBase>().SelectMany(MentionedBy),
        ];
        return mentioned.SelectMany(TypesIn).SelectMany(Unwrapped).Distinct();
    }

    private static IEnumerable<Type> TypesIn(MemberInfo member) => member switch
    {
        Type type => [type],
        FieldInfo field => [field.DeclaringType, field.FieldType],
        MethodInfo method => [method.DeclaringType, method.ReturnType, .. method.GetGenericArguments(), .. ParametersOf(method)],
        ConstructorInfo constructor => [constructor.DeclaringType, .. ParametersOf(constructor)],
        _ => [],
    };

    private static IEnumerable<Type> ParametersOf(MethodBase method) => method.GetParameters().Select(parameter => parameter.ParameterType);

    private static IEnumerable<Type> Unwrapped(Type type) => type switch
    {
        null or { IsGenericParameter: true } => [],
        { HasElementType: true } => Unwrapped(type.GetElementType()),
        _ => [type, .. type.GenericTypeArguments.SelectMany(Unwrapped)],
    };

    private static IEnumerable<MemberInfo> MentionedBy(MethodBase method)
    {
        byte[] code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        Type[] ofType = method.DeclaringType.GetGenericArguments();
        Type[] ofMethod = method.IsGenericMethod ? method.GetGenericArguments() : [];
        for (int at = 0; at < code.Length;)
        {
            bool isLong = code[at] == 0xFE;
            var operand = Operands[isLong ? (short)(0xFE00 | code[at + 1]) : code[at]];
            at += isLong ? 2 : 1;
            if (operand is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
            {
                yield return method.Module.ResolveMember(BitConverter.ToInt32(code, at), ofType, ofMethod);
            }

            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
                _ => 4,
            };
        }
    }
}
