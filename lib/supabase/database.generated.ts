// Generated from the migrations by `gatehouse types`.

export type Json = string | number | boolean | null | { [key: string]: Json | undefined } | Json[];

export type Database = {
  public: {
    Tables: {
      audit_log: {
        Row: {
          action: string;
          actor_id: string | null;
          actor_role: string;
          after: Json | null;
          before: Json | null;
          id: number;
          labels: NonNullable<Json>;
          member_id: string | null;
          occurred_at: string;
          organization_id: string | null;
          project_id: string | null;
          reason: string | null;
          role_id: string | null;
        };
        ComputedFields: never;
        Insert: {
          action: string;
          actor_id?: string | null;
          actor_role: string;
          after?: Json | null;
          before?: Json | null;
          id?: never;
          labels?: NonNullable<Json>;
          member_id?: string | null;
          occurred_at?: string;
          organization_id?: string | null;
          project_id?: string | null;
          reason?: string | null;
          role_id?: string | null;
        };
        Update: {
          action?: string;
          actor_id?: string | null;
          actor_role?: string;
          after?: Json | null;
          before?: Json | null;
          id?: never;
          labels?: NonNullable<Json>;
          member_id?: string | null;
          occurred_at?: string;
          organization_id?: string | null;
          project_id?: string | null;
          reason?: string | null;
          role_id?: string | null;
        };
        Relationships: [];
      };
      budgets: {
        Row: {
          amount: number;
          created_at: string;
          created_by: string | null;
          currency: string;
          id: string;
          name: string;
          notes: string;
          organization_id: string;
          project_id: string;
          status: string;
        };
        ComputedFields: never;
        Insert: {
          amount?: number;
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          id?: string;
          name: string;
          notes?: string;
          organization_id: string;
          project_id: string;
          status?: string;
        };
        Update: {
          amount?: number;
          created_at?: string;
          created_by?: string | null;
          currency?: string;
          id?: string;
          name?: string;
          notes?: string;
          organization_id?: string;
          project_id?: string;
          status?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'budgets_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'budgets_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
        ];
      };
      delegations: {
        Row: {
          created_at: string;
          delegate_id: string;
          delegator_id: string;
          expires_at: string;
          id: string;
          organization_id: string;
          permission_key: string;
          project_id: string | null;
          reason: string | null;
          starts_at: string | null;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          delegate_id: string;
          delegator_id?: string;
          expires_at: string;
          id?: string;
          organization_id: string;
          permission_key: string;
          project_id?: string | null;
          reason?: string | null;
          starts_at?: string | null;
        };
        Update: {
          created_at?: string;
          delegate_id?: string;
          delegator_id?: string;
          expires_at?: string;
          id?: string;
          organization_id?: string;
          permission_key?: string;
          project_id?: string | null;
          reason?: string | null;
          starts_at?: string | null;
        };
        Relationships: [
          {
            foreignKeyName: 'delegations_organization_id_delegate_id_fkey';
            columns: ['organization_id', 'delegate_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'delegations_organization_id_delegator_id_fkey';
            columns: ['organization_id', 'delegator_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'delegations_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'delegations_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      menu_items: {
        Row: {
          icon: string | null;
          is_active: boolean;
          key: string;
          label: string;
          parent_key: string | null;
          path: string | null;
          permission_key: string | null;
          scope: string;
          sort_order: number;
        };
        ComputedFields: never;
        Insert: {
          icon?: string | null;
          is_active?: boolean;
          key: string;
          label: string;
          parent_key?: string | null;
          path?: string | null;
          permission_key?: string | null;
          scope: string;
          sort_order?: number;
        };
        Update: {
          icon?: string | null;
          is_active?: boolean;
          key?: string;
          label?: string;
          parent_key?: string | null;
          path?: string | null;
          permission_key?: string | null;
          scope?: string;
          sort_order?: number;
        };
        Relationships: [
          {
            foreignKeyName: 'menu_items_parent_key_fkey';
            columns: ['parent_key'];
            isOneToOne: false;
            referencedRelation: 'menu_items';
            referencedColumns: ['key'];
          },
          {
            foreignKeyName: 'menu_items_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      organization_members: {
        Row: {
          created_at: string;
          kind: string;
          organization_id: string;
          status: string;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          kind?: string;
          organization_id: string;
          status?: string;
          user_id: string;
        };
        Update: {
          created_at?: string;
          kind?: string;
          organization_id?: string;
          status?: string;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'organization_members_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'organization_members_user_id_fkey';
            columns: ['user_id'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      organizations: {
        Row: {
          created_at: string;
          id: string;
          name: string;
          owner_id: string | null;
          slug: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          id?: string;
          name: string;
          owner_id?: string | null;
          slug: string;
        };
        Update: {
          created_at?: string;
          id?: string;
          name?: string;
          owner_id?: string | null;
          slug?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'organizations_owner_id_fkey';
            columns: ['owner_id'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
        ];
      };
      permission_implications: {
        Row: {
          implied_key: string;
          permission_key: string;
        };
        ComputedFields: never;
        Insert: {
          implied_key: string;
          permission_key: string;
        };
        Update: {
          implied_key?: string;
          permission_key?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'permission_implications_implied_key_fkey';
            columns: ['implied_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
          {
            foreignKeyName: 'permission_implications_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      permissions: {
        Row: {
          description: string;
          is_administrative: boolean;
          is_delegable: boolean;
          key: string;
          module: string;
          scope: string;
          sort_order: number;
        };
        ComputedFields: never;
        Insert: {
          description?: string;
          is_administrative?: boolean;
          is_delegable?: boolean;
          key: string;
          module?: string;
          scope?: string;
          sort_order?: number;
        };
        Update: {
          description?: string;
          is_administrative?: boolean;
          is_delegable?: boolean;
          key?: string;
          module?: string;
          scope?: string;
          sort_order?: number;
        };
        Relationships: [];
      };
      profiles: {
        Row: {
          created_at: string;
          email: string | null;
          full_name: string | null;
          id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          email?: string | null;
          full_name?: string | null;
          id: string;
        };
        Update: {
          created_at?: string;
          email?: string | null;
          full_name?: string | null;
          id?: string;
        };
        Relationships: [];
      };
      projects: {
        Row: {
          archived_at: string | null;
          created_at: string;
          created_by: string | null;
          id: string;
          name: string;
          organization_id: string;
          slug: string;
        };
        ComputedFields: never;
        Insert: {
          archived_at?: string | null;
          created_at?: string;
          created_by?: string | null;
          id?: string;
          name: string;
          organization_id: string;
          slug: string;
        };
        Update: {
          archived_at?: string | null;
          created_at?: string;
          created_by?: string | null;
          id?: string;
          name?: string;
          organization_id?: string;
          slug?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'projects_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'projects_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
        ];
      };
      role_permissions: {
        Row: {
          organization_id: string | null;
          permission_key: string;
          role_id: string;
        };
        ComputedFields: never;
        Insert: {
          organization_id?: string | null;
          permission_key: string;
          role_id: string;
        };
        Update: {
          organization_id?: string | null;
          permission_key?: string;
          role_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'role_permissions_organization_id_role_id_fkey';
            columns: ['organization_id', 'role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'role_permissions_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
          {
            foreignKeyName: 'role_permissions_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
      roles: {
        Row: {
          base_role_id: string | null;
          created_at: string;
          description: string;
          id: string;
          is_for_creator: boolean;
          is_inheritable: boolean;
          key: string;
          name: string;
          organization_id: string | null;
          rank: number;
          scope: string;
          version: number;
        };
        ComputedFields: never;
        Insert: {
          base_role_id?: string | null;
          created_at?: string;
          description?: string;
          id?: string;
          is_for_creator?: boolean;
          is_inheritable?: boolean;
          key: string;
          name: string;
          organization_id?: string | null;
          rank?: number;
          scope?: string;
          version?: number;
        };
        Update: {
          base_role_id?: string | null;
          created_at?: string;
          description?: string;
          id?: string;
          is_for_creator?: boolean;
          is_inheritable?: boolean;
          key?: string;
          name?: string;
          organization_id?: string | null;
          rank?: number;
          scope?: string;
          version?: number;
        };
        Relationships: [
          {
            foreignKeyName: 'roles_base_role_id_fkey';
            columns: ['base_role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'roles_organization_id_fkey';
            columns: ['organization_id'];
            isOneToOne: false;
            referencedRelation: 'organizations';
            referencedColumns: ['id'];
          },
        ];
      };
      user_effective_permissions: {
        Row: {
          held_during: unknown;
          organization_id: string;
          own_during: unknown;
          permission_key: string;
          project_id: string | null;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          held_during: unknown;
          organization_id: string;
          own_during: unknown;
          permission_key: string;
          project_id?: string | null;
          user_id: string;
        };
        Update: {
          held_during?: unknown;
          organization_id?: string;
          own_during?: unknown;
          permission_key?: string;
          project_id?: string | null;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'user_effective_permissions_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'user_effective_permissions_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'user_effective_permissions_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      user_permission_overrides: {
        Row: {
          created_at: string;
          created_by: string | null;
          effect: string;
          expires_at: string | null;
          id: string;
          organization_id: string;
          permission_key: string;
          project_id: string | null;
          reason: string | null;
          starts_at: string | null;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          created_by?: string | null;
          effect: string;
          expires_at?: string | null;
          id?: string;
          organization_id: string;
          permission_key: string;
          project_id?: string | null;
          reason?: string | null;
          starts_at?: string | null;
          user_id: string;
        };
        Update: {
          created_at?: string;
          created_by?: string | null;
          effect?: string;
          expires_at?: string | null;
          id?: string;
          organization_id?: string;
          permission_key?: string;
          project_id?: string | null;
          reason?: string | null;
          starts_at?: string | null;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'user_permission_overrides_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'user_permission_overrides_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'user_permission_overrides_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'user_permission_overrides_permission_key_fkey';
            columns: ['permission_key'];
            isOneToOne: false;
            referencedRelation: 'permissions';
            referencedColumns: ['key'];
          },
        ];
      };
      user_role_assignments: {
        Row: {
          created_at: string;
          created_by: string | null;
          expires_at: string | null;
          id: string;
          organization_id: string;
          project_id: string | null;
          reason: string | null;
          role_id: string;
          starts_at: string | null;
          user_id: string;
        };
        ComputedFields: never;
        Insert: {
          created_at?: string;
          created_by?: string | null;
          expires_at?: string | null;
          id?: string;
          organization_id: string;
          project_id?: string | null;
          reason?: string | null;
          role_id: string;
          starts_at?: string | null;
          user_id: string;
        };
        Update: {
          created_at?: string;
          created_by?: string | null;
          expires_at?: string | null;
          id?: string;
          organization_id?: string;
          project_id?: string | null;
          reason?: string | null;
          role_id?: string;
          starts_at?: string | null;
          user_id?: string;
        };
        Relationships: [
          {
            foreignKeyName: 'user_role_assignments_created_by_fkey';
            columns: ['created_by'];
            isOneToOne: false;
            referencedRelation: 'profiles';
            referencedColumns: ['id'];
          },
          {
            foreignKeyName: 'user_role_assignments_organization_id_project_id_fkey';
            columns: ['organization_id', 'project_id'];
            isOneToOne: false;
            referencedRelation: 'projects';
            referencedColumns: ['organization_id', 'id'];
          },
          {
            foreignKeyName: 'user_role_assignments_organization_id_user_id_fkey';
            columns: ['organization_id', 'user_id'];
            isOneToOne: false;
            referencedRelation: 'organization_members';
            referencedColumns: ['organization_id', 'user_id'];
          },
          {
            foreignKeyName: 'user_role_assignments_role_id_fkey';
            columns: ['role_id'];
            isOneToOne: false;
            referencedRelation: 'roles';
            referencedColumns: ['id'];
          },
        ];
      };
    };
    Views: {
      [_ in never]: never;
    };
    Functions: {
      can_manage_member: {
        Args: { p_organization_id: string; p_project_id?: string; p_user_id: string };
        Returns: boolean;
      };
      compile_org_permissions: { Args: { p_organization_id: string }; Returns: undefined };
      compile_user_permissions: { Args: { p_organization_id: string; p_user_id: string }; Returns: undefined };
      create_organization: { Args: { p_name: string; p_slug: string }; Returns: string };
      create_role: {
        Args: {
          p_base_role_id?: string;
          p_description?: string;
          p_name: string;
          p_organization_id: string;
          p_permissions: string[];
          p_rank: number;
          p_reason?: string;
          p_scope: string;
        };
        Returns: string;
      };
      delete_role: {
        Args: { p_organization_id: string; p_reason?: string; p_replacement_id?: string; p_role_id: string };
        Returns: undefined;
      };
      get_access_contacts: {
        Args: { p_organization_id: string; p_permissions: string[]; p_project_id?: string };
        Returns: Json;
      };
      get_access_version: { Args: { p_organization_id: string }; Returns: string };
      get_catalog: { Args: Record<PropertyKey, never>; Returns: Json };
      get_member: { Args: { p_organization_id: string; p_project_id?: string; p_user_id: string }; Returns: Json };
      get_my_authority: { Args: { p_organization_id: string; p_project_id?: string }; Returns: Json };
      get_my_organizations: { Args: Record<PropertyKey, never>; Returns: Json };
      get_permission_snapshot: { Args: { p_organization_id: string; p_project_id?: string }; Returns: Json };
      get_user_project_menu: {
        Args: { p_project_id: string };
        Returns: {
          can_access: boolean;
          icon: string;
          key: string;
          label: string;
          parent_key: string;
          path: string;
          permission_key: string;
          scope: string;
          sort_order: number;
        }[];
      };
      get_workspace: { Args: { p_organization_slug: string; p_project_slug?: string }; Returns: Json };
      has_permission: { Args: { p_organization_id: string; p_permission: string }; Returns: boolean };
      has_project_permission: { Args: { p_permission: string; p_project_id: string }; Returns: boolean };
      has_role: { Args: { p_organization_id: string; p_role: string }; Returns: boolean };
      is_org_member: { Args: { p_organization_id: string }; Returns: boolean };
      is_org_owner: { Args: { p_organization_id: string }; Returns: boolean };
      lift_override: {
        Args: { p_organization_id: string; p_override_id: string; p_reason?: string };
        Returns: undefined;
      };
      list_members: {
        Args: {
          p_descending?: boolean;
          p_kind?: string;
          p_limit?: number;
          p_offset?: number;
          p_organization_id: string;
          p_project_id?: string;
          p_role_id?: string;
          p_search?: string;
          p_sort?: string;
          p_status?: string;
        };
        Returns: Json;
      };
      list_roles: { Args: { p_organization_id: string }; Returns: Json };
      member_organizations: { Args: Record<PropertyKey, never>; Returns: string[] };
      organizations_with: { Args: { p_permission: string }; Returns: string[] };
      projects_with: { Args: { p_permission: string }; Returns: string[] };
      remove_assignment: {
        Args: { p_assignment_id: string; p_organization_id: string; p_reason?: string };
        Returns: undefined;
      };
      remove_member: { Args: { p_organization_id: string; p_reason?: string; p_user_id: string }; Returns: undefined };
      set_member_status: {
        Args: { p_organization_id: string; p_reason?: string; p_status: string; p_user_id: string };
        Returns: undefined;
      };
      update_role: {
        Args: {
          p_base_role_id?: string;
          p_description?: string;
          p_name: string;
          p_organization_id: string;
          p_permissions: string[];
          p_rank: number;
          p_reason?: string;
          p_role_id: string;
          p_version: number;
        };
        Returns: undefined;
      };
    };
    Enums: {
      [_ in never]: never;
    };
    CompositeTypes: {
      [_ in never]: never;
    };
  };
};

type DatabaseWithoutInternals = Omit<Database, '__InternalSupabase'>;

type DefaultSchema = DatabaseWithoutInternals[Extract<keyof Database, 'public'>];

export type Tables<
  DefaultSchemaTableNameOrOptions extends
    keyof (DefaultSchema['Tables'] & DefaultSchema['Views']) | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof (DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'] &
        DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Views'])
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? (DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'] &
      DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Views'])[TableName] extends {
      Row: infer R;
    }
    ? R
    : never
  : DefaultSchemaTableNameOrOptions extends keyof (DefaultSchema['Tables'] & DefaultSchema['Views'])
    ? (DefaultSchema['Tables'] & DefaultSchema['Views'])[DefaultSchemaTableNameOrOptions] extends {
        Row: infer R;
      }
      ? R
      : never
    : never;

export type TablesInsert<
  DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables'] | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables']
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'][TableName] extends {
      Insert: infer I;
    }
    ? I
    : never
  : DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables']
    ? DefaultSchema['Tables'][DefaultSchemaTableNameOrOptions] extends {
        Insert: infer I;
      }
      ? I
      : never
    : never;

export type TablesUpdate<
  DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables'] | { schema: keyof DatabaseWithoutInternals },
  TableName extends (DefaultSchemaTableNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables']
    : never) = never,
> = DefaultSchemaTableNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[DefaultSchemaTableNameOrOptions['schema']]['Tables'][TableName] extends {
      Update: infer U;
    }
    ? U
    : never
  : DefaultSchemaTableNameOrOptions extends keyof DefaultSchema['Tables']
    ? DefaultSchema['Tables'][DefaultSchemaTableNameOrOptions] extends {
        Update: infer U;
      }
      ? U
      : never
    : never;

export type Enums<
  DefaultSchemaEnumNameOrOptions extends keyof DefaultSchema['Enums'] | { schema: keyof DatabaseWithoutInternals },
  EnumName extends (DefaultSchemaEnumNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[DefaultSchemaEnumNameOrOptions['schema']]['Enums']
    : never) = never,
> = DefaultSchemaEnumNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[DefaultSchemaEnumNameOrOptions['schema']]['Enums'][EnumName]
  : DefaultSchemaEnumNameOrOptions extends keyof DefaultSchema['Enums']
    ? DefaultSchema['Enums'][DefaultSchemaEnumNameOrOptions]
    : never;

export type CompositeTypes<
  PublicCompositeTypeNameOrOptions extends
    keyof DefaultSchema['CompositeTypes'] | { schema: keyof DatabaseWithoutInternals },
  CompositeTypeName extends (PublicCompositeTypeNameOrOptions extends {
    schema: keyof DatabaseWithoutInternals;
  }
    ? keyof DatabaseWithoutInternals[PublicCompositeTypeNameOrOptions['schema']]['CompositeTypes']
    : never) = never,
> = PublicCompositeTypeNameOrOptions extends { schema: keyof DatabaseWithoutInternals }
  ? DatabaseWithoutInternals[PublicCompositeTypeNameOrOptions['schema']]['CompositeTypes'][CompositeTypeName]
  : PublicCompositeTypeNameOrOptions extends keyof DefaultSchema['CompositeTypes']
    ? DefaultSchema['CompositeTypes'][PublicCompositeTypeNameOrOptions]
    : never;

export const Constants = {
  public: {
    Enums: {},
  },
} as const;
